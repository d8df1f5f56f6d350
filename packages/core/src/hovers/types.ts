/** A place in a text. Both count from 0, and the character in UTF-16 units. */
export interface Position {
  line: number
  character: number
}

/** What a server is asked. */
export interface Question {
  /** The id of the text's language. */
  lang: string
  text: string
  /** Where the text lies, if it is that of a real file. */
  path?: string
  positions: Position[]
}

export interface Answer {
  /** Code. Either this or `docs` may be empty. */
  signature: string
  /** Markdown. */
  docs: string
}

export interface CodeError {
  start: Position
  end: Position
  message: string
}

export interface Reply {
  /** One for each position. */
  answers: (Answer | null)[]
  errors: CodeError[]
}

/** A server that is missing or has failed. The message says what to do. */
export class ServerError extends Error {}

/** What a project was like when it was asked about. */
export interface Stamp {
  digest: string
  /** Those that went into it. */
  files: string[]
}
