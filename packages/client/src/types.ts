/** A token as shown. Rows and columns count from 1, columns in code points; `colEnd` is inclusive. */
export interface Token {
  file: string
  lang: string
  row: number
  colStart: number
  colEnd: number
  text: string
}

/** Strings are always shown as text. */
export type Content = string | Node | { title?: string; content: string | Node }

/** Says what to show for a token, or `null` for nothing. `signal` aborts when the reader moves on. */
export type Hover = (token: Token & { signal: AbortSignal }) => Content | null | Promise<Content | null>

export interface StartOptions {
  hover?: Hover
  /** Milliseconds to wait for an answer. Default 10,000. */
  timeout?: number
  /** Translations of the interface text. */
  labels?: { copied?: string; loading?: string; error?: string }
}

export interface TokenOptions extends StartOptions {
  /** Defaults to the nearest `data-file`. */
  file?: string
  /** Defaults to the nearest `data-lang` or `language-` class. */
  lang?: string
  /** Chooses which tokens count. */
  filter?: (token: Token, element: HTMLElement) => boolean
}

export interface RowOptions extends TokenOptions {
  /** The data attribute that marks a row. Default `'row'`, for `data-row`. */
  rowTag?: string
  /** The data attribute that marks a token. Default `'token'`. */
  tokenTag?: string
}

export interface FileOptions extends RowOptions {
  /** The data attribute that marks a file and holds its name. Default `'file'`. */
  fileTag?: string
}

export interface NoteHandle {
  /** Opens and pins the note, whatever its trigger. */
  show(): void
  hide(): void
  toggle(): void
  enable(): void
  /** Keeps the note from opening. */
  disable(): void
  setContent(content: Content): void
  /** Closes and disables the note. */
  dispose(): void
}

/** The events, which bubble from the anchor or token. */
export interface CodenotesEventMap {
  /** Cancelable. */
  'codenotes:show': CustomEvent<{ popover: HTMLElement }>
  'codenotes:shown': CustomEvent<{ popover: HTMLElement }>
  /** Cancelable, unless it makes way for another popover, the anchor is gone, or the client is stopping. */
  'codenotes:hide': CustomEvent<{ popover: HTMLElement }>
  'codenotes:hidden': CustomEvent<{ popover: HTMLElement }>
  'codenotes:tokenenter': CustomEvent<Token>
  'codenotes:tokenleave': CustomEvent<Token>
}

declare global {
  interface GlobalEventHandlersEventMap extends CodenotesEventMap {}
}
