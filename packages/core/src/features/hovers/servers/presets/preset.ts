import type { Diagnostic } from 'vscode-languageserver-protocol'

/** The made-up name of a fence's file, by which it is kept out of answers. */
export const SNIPPET = 'codenotes_snippet'

export interface Folders {
  root: string
  /** Outside the project, and removed with the server. */
  scratch: string
}

/** How to run a server for one project. */
export interface Setup {
  initializationOptions?: object
  settings?: object
  env?: Record<string, string>
  /** A workspace folder beside the root. */
  alsoOpens?: string
  /** The path of fence number `count`. By default it lies in the root, though never on disk. */
  snippet?(extension: string, count: number): string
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
  /** Files that it makes in the root if they are missing, and that we remove again. */
  litters?: string[]
  /** It says when it is ready, in `experimental/serverStatus`. */
  reportsStatus?: boolean
  /** Its answers are right even before it has checked the text. */
  answersAtOnce?: boolean
  /** Its pushed diagnostics are true only once work with such a title has ended. */
  diagnosesUnder?: RegExp
  /** For a server with no pull of diagnostics, but a surer way than waiting. */
  pull?(request: (method: string, params: object) => Promise<unknown>, uri: string): Promise<Diagnostic[]>
  /** Its answers end with the signature. */
  isSignatureLast?: boolean
  /** What is cut from its documentation. */
  noise?: RegExp
  /** An answer that holds this is a guess. */
  guess?: RegExp
}
