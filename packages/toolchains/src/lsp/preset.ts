/** All that the protocol's client needs to be told about one server. */
import type { Diagnostic } from 'vscode-languageserver-protocol'
import type { Folders } from '../project/scratch.js'
import type { HoverFormat } from './hovers.js'
import type { Query } from './types.js'

/** Another way to open a fence, for a project whose configuration turns checks off. */
export interface Fallback {
  /** Where the fence lies instead of the root. */
  folder?: string
  /** Put after its last line. */
  ending?: string
}

export type Request = (method: string, params: object) => Promise<unknown>

/** How to run a server for one project. */
export interface Setup {
  /** To run in place of the command's first word. */
  program?: string[]
  /** Put after those of the command. */
  args?: string[]
  initializationOptions?: object
  settings?: object
  env?: Record<string, string>
  /** The server's working directory. By default, the root. */
  cwd?: string
  /** By default, the root alone. */
  workspaceFolders?: string[]
  /** Runs once, before the first text is opened. */
  prepare?(client: { request: Request; notify(method: string, params: object): Promise<void> }): Promise<void>
  /** The path at which to open fence number `count`. By default it lies in the root, though never on disk. */
  fencePath?(extension: string, count: number, query: Query): string
  /** The path at which to open a real file, if not its own. */
  filePath?(path: string, query: Query): string
  /** Removes what was written for the open text, which is about to be closed. */
  cleanUp?(request: Request): Promise<void>
  /** To try in turn if the server misses the known error. Checked fences take the first with which it finds it. */
  fallbacks?: Fallback[]
}

/** A notification of the server's own, by which it says that it has loaded the project. */
export interface StatusNotification {
  method: string
  /** The experimental capabilities that ask for it. */
  capabilities?: object
  read(params: unknown): { isReady: boolean; failure?: string }
}

export interface Preset {
  /** To try in turn. There are none for a server of the user's own. */
  commands: string[][]
  /** The command that installs it. One for npm is put in the words of the project's package manager. */
  install: string
  /** The user's `command` does not name the program that this was written for. It may still be a script that starts it. */
  isForeign?: boolean
  /** `program` is the path of the command that was found. */
  setUp?(folders: Folders, program: string): Setup
  /** Paths that answers depend on besides the project's sources, such as the packages of an environment. */
  dependsOn?(root: string): string[]
  /** By language id: a text with an error, which the server has to find before its checks are believed. */
  knownError?: Record<string, string>
  /** A project can exempt single files from checks, so the known error is also tried in a real file's place. */
  exemptsFiles?: boolean
  /** A diagnostic with such words says that the text is no part of the build, and was not checked. */
  notInBuild?: RegExp
  /** What it logs as an error, though nothing has failed. */
  harmless?: RegExp
  /** After a failure in such words, its answers may be wrong until it is restarted. */
  restartOn?: RegExp
  /** Whether checking stops at this error, though it need not be one of syntax. */
  isFatal?(diagnostic: Diagnostic): boolean
  status?: StatusNotification
  /** Its hovers are right even before it has checked the text. */
  answersAtOnce?: boolean
  /** Its pushed diagnostics are final only once progress with such a title has ended. */
  diagnosticsProgress?: RegExp
  /** Gets the diagnostics in a way of the server's own. `pushed` gives the last that it has pushed for the text. */
  pullDiagnostics?(
    request: Request,
    uri: string,
    pushed: () => Diagnostic[] | undefined,
    text: string,
  ): Promise<Diagnostic[]>
  hoverFormat?: HoverFormat
  /** A name at which the text starts like this leads to the definition of its type. */
  definedByType?: RegExp
}
