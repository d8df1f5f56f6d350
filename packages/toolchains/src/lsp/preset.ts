import type { Diagnostic } from 'vscode-languageserver-protocol'
import type { Dialect } from '../../../core/src/features/hovers/servers/answers/dialects.js'
import type { Question } from './types.js'

/** The made-up name of a fence's file, by which it is kept out of answers. */
export const SNIPPET = 'codenotes_snippet'

export interface Folders {
  root: string
  /** Outside the project, and removed with the server. */
  scratch: string
}

/** A way to give a fence that gets past a project's configuration. */
export interface Detour {
  /** Where the fence lies instead of the root. */
  folder?: string
  /** Put after its last line. */
  ending?: string
}

/** How to run a server for one project. */
export interface Setup {
  initializationOptions?: object
  settings?: object
  env?: Record<string, string>
  /** A workspace folder beside the root. */
  alsoOpens?: string
  /** The path of fence number `count`. By default it lies in the root, though never on disk. */
  snippet?(extension: string, count: number, question: Question): string
  /** The path at which to open a real file, if not its own. */
  placeOf?(path: string): string
  /** To try in turn if the server misses the known error. Checked fences take the first on which it finds it. */
  detours?: Detour[]
}

/** All that is particular to one server. */
export interface Preset {
  /** To try in turn. */
  commands: string[][]
  install: string
  /** By language: its extension, and its id in the protocol. */
  languages: Record<string, [extension: string, languageId: string]>
  /** The files of a project on which answers depend. */
  sources: RegExp
  setUp?(folders: Folders): Setup
  /** Other files that answers depend on, such as the packages of an environment. */
  dependsOn?(root: string): string[]
  /** By language: a text with an error, which the server has to find before its checks are believed. */
  knownError?: Record<string, string>
  /** A project can exempt single files from checks, so the known error is also tried in a real file's place. */
  exemptsFiles?: boolean
  /** A diagnostic with such words says that the server has left the text out. */
  leftOut?: RegExp
  /** What it calls an error of its own, though nothing has failed. */
  harmless?: RegExp
  /** After a failure in such words, it may answer wrongly until it is started anew. */
  spoiledBy?: RegExp
  /** Whether a fence may have this error, as an example may leave a name unused. A real file may not. */
  excuses?(diagnostic: Diagnostic): boolean
  /** It says when it is ready, in `experimental/serverStatus`. */
  reportsStatus?: boolean
  /** Its answers are right even before it has checked the text. */
  answersAtOnce?: boolean
  /** Its pushed diagnostics are true only once work with such a title has ended. */
  diagnosesUnder?: RegExp
  /** For a server with no pull of diagnostics, but a surer way than waiting. */
  pull?(request: (method: string, params: object) => Promise<unknown>, uri: string): Promise<Diagnostic[]>
  /** How its answers are written. */
  dialect?: Dialect
}
