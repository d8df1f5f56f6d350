/** A server of your own, or what to change in one of our presets. */
export interface ServerOptions {
  /** The program and its arguments. It must speak over standard input and output. */
  command?: readonly string[]
  /** Of the file that a fence is given as, such as `'zig'`. Defaults to the language. */
  extension?: string
  /** The language's id in the protocol. Defaults to the language. */
  languageId?: string
  /** Sent to the server when it starts. */
  initializationOptions?: object
  /** What `workspace/configuration` is answered from. */
  settings?: object
  /** Code that stands out of sight above every fence, such as the imports that all examples need. */
  prelude?: string
  /** A text with an error. The server has to find it before its checks are believed. Without it, a pass is "unproven". */
  knownError?: string
}

export interface Server extends ServerOptions {
  /** Absolute. */
  root: string
  /** Absolute. More files and folders that its answers depend on. */
  dependsOn?: string[]
  /** Its root is one of a tree's projects. Of such servers, one for each language runs at a time. */
  takesTurns?: boolean
}

/** What a fence is given to a server as. */
export interface FileType {
  extension: string
  /** The language's id in the protocol. */
  languageId: string
}

/** A place in a text. Both count from 0, and the character in UTF-16 units. */
export interface Position {
  line: number
  character: number
}

/** What a server is asked. */
export interface Query {
  /** The id of the text's language. */
  lang: string
  text: string
  /** Where the text lies, if it is that of a real file. */
  path?: string
  positions: Position[]
  /** The author relies on its errors, so the server has to prove that it finds them. */
  isCheck?: boolean
  /** An error would fail the build, so its errors are never read from disk. */
  mustPass?: boolean
  /** Types count even where the language leaves them to a setting, as JavaScript does. */
  checksTypes?: boolean
  /** How long the author allows for one example's check, in milliseconds. */
  timeout?: number
  /** It is for a site, in which one slow file must not hold up the rest. */
  isInSite?: boolean
  /** Also ask where each name is defined. */
  wantsDefinitions?: boolean
  /** For a fence that is a small project of its own. Set only in a language with `splitFiles`. */
  project?: FenceProject
}

export interface FenceProject {
  /** Of the text, among `files`. */
  name: string
  /** The text of each, by its relative path. */
  files: Record<string, string>
  compilerOptions: Record<string, unknown>
}

export interface Answer {
  /** Code. Either this or `docs` may be empty. */
  signature: string
  /** Markdown. */
  docs: string
}

/** One of the places that a server names for a name. */
export interface Place extends Position {
  /** It lies in the text itself. */
  isOwn?: boolean
  /** Of any other file on disk, from the root. Nothing for one that is installed outside the root. */
  path?: string
}

export interface Definition extends Position {
  /** Equal for the names of one reply that stand for the same thing. */
  symbol: number
  /** The text itself, another file of the fence, or a file by its path from the root. Nothing for any other. */
  file: { kind: 'own' } | { kind: 'fence' | 'project'; name: string } | undefined
  /** The name stands for the whole file, as a module's does. */
  isModule?: boolean
  /** All that the server has named, in its order. */
  places: Place[]
  /** The protocol does not tell whether those are one thing, so `file` and the position say nothing. */
  isUnsure?: boolean
  /** Of a file on disk. It tells the supervisor what a reply depends on, and goes no further. */
  path?: string
}

export interface CodeError {
  start: Position
  end: Position
  message: string
  /** Such as `2322` or `E0308`. */
  code?: string
  /** The server says that it could not parse the text. Not all do. */
  isSyntax?: boolean
  /** Checking has stopped at it, so there may be more. */
  isFatal?: boolean
  /** The message is all that a command has printed, so it may tell of several errors. */
  isOutput?: boolean
  /** The tool has named no line. */
  hasNoPlace?: boolean
  /** The tool says the same of an empty text, so it may be at fault itself. */
  mayBeTool?: boolean
}

/** What a server or a compiler has found in a text. */
export interface Findings {
  errors: CodeError[]
  /** The tool has reported on the text. Otherwise a lack of errors means nothing. */
  isChecked: boolean
  /** Nothing has shown that the tool finds errors at all. */
  isUnproven?: boolean
  /** The tool has said that it failed, in these words. Such a reply is never kept. */
  failure?: string
}

export interface Reply extends Findings {
  /** One for each position. */
  answers: (Answer | null)[]
  /** One for each position too, if they were asked for. */
  definitions?: (Definition | null)[]
}

/** A server or a compiler that is missing or has failed. The message says what to do. */
export class ServerError extends Error {}

/** A server that runs, but has missed a known error or cannot work with us. Starting it again would change nothing. */
export class FailedProof extends Error {}

/** A server that runs, but has left a request without an answer. */
export class ServerHang extends Error {}
