/** A token as shown. Rows and columns count from 1, columns in code points. */
export interface Token {
  /** The name of its file, or `''` if the block has none. */
  file: string
  /** Its language, or `''` if the block names none. */
  lang: string
  /** The number of its line. */
  row: number
  /** The column of its first character. */
  colStart: number
  /** The column of its last character. */
  colEnd: number
  /** Its text. */
  text: string
}

/** What a popover shows. Strings are always shown as text. */
export type Content =
  | string
  | Node
  | {
      /** A heading above the content. */
      title?: string
      /** Text, or a node to insert as it is. */
      content: string | Node
    }

/** Says what to show for a token, or `null` for nothing. */
export type Hover = (
  token: Token & {
    /** Aborts when the reader moves on, or when `timeout` has passed. */
    signal: AbortSignal
  },
) => Content | null | Promise<Content | null>

/** The options of `start`. */
export interface StartOptions {
  /** Gives live hovers. It is asked once the reader rests on a token that has no note and no built-in hover. */
  hover?: Hover
  /** Milliseconds to wait for `hover` or a `data-hover-url` before showing an error. Default 10,000. */
  timeout?: number
  /** Translations of the interface text. They win over the plugin's `labels`. */
  labels?: {
    /** The link that ends a hover. Default `'Go to definition'`. */
    definition?: string
    /** Shown by the copy button after a copy. Default `'Copied'`. */
    copied?: string
    /** Shown while a live hover is on its way. Default `'Loading…'`. */
    loading?: string
    /** Shown when a live hover fails or times out. Default `'Could not load this.'`. */
    error?: string
  }
}

/** Options for the tokens in an element. They win over those given to `start`. */
export interface TokenOptions extends StartOptions {
  /** The `file` of these tokens. Defaults to the nearest `data-file`. */
  file?: string
  /** The `lang` of these tokens. Defaults to the nearest `data-lang` or `language-` class. */
  lang?: string
  /** Chooses which tokens count. One that it turns down has no live hover and no events. */
  filter?: (token: Token, element: HTMLElement) => boolean
}

/** The options of `createRow` and `createToken`. */
export interface RowOptions extends TokenOptions {
  /** The data attribute that marks a row. Default `'row'`, for `data-row`. */
  rowTag?: string
  /** The data attribute that marks a token. Default `'token'`, for `data-token`. */
  tokenTag?: string
}

/** The options of `createFile` and `autocreateFiles`. */
export interface FileOptions extends RowOptions {
  /** The data attribute that marks a file and holds its name. Default `'file'`, for `data-file`. */
  fileTag?: string
}

/** Controls one note. `note(anchor)` returns it. */
export interface NoteHandle {
  /** Opens and pins the note, whatever its trigger. */
  show(): void
  /** Closes the note. */
  hide(): void
  /** Closes the note if it is open at this anchor, and otherwise opens and pins it. */
  toggle(): void
  /** Lets the note open again after `disable` or `dispose`. */
  enable(): void
  /** Keeps the note from opening. If it is open, it stays so. */
  disable(): void
  /** Replaces the note's content, whether it is open or not. Its title stays unless a new one is given. */
  setContent(content: Content): void
  /** Closes and disables the note. */
  dispose(): void
}

type PopoverEvent = CustomEvent<{
  /** The `.codenotes-popover` element. */
  popover: HTMLElement
}>

/** Where a walkthrough is. */
export interface Step {
  /** From 1. */
  step: number
  /** How many steps it has. */
  count: number
  /** The number of the step's note, as after its `@`. */
  id: string
}

/** The events, which bubble from the anchor or token. */
export interface CodenotesEventMap {
  /** A popover is about to open, and is still empty. Cancelable. */
  'codenotes:show': PopoverEvent
  /** A popover has opened. */
  'codenotes:shown': PopoverEvent
  /**
   * A popover is about to close. Cancelable, except when it has to go: as when another is opening, its anchor has
   * scrolled away, or the client is stopping.
   */
  'codenotes:hide': PopoverEvent
  /** A popover has closed. */
  'codenotes:hidden': PopoverEvent
  /** The pointer or the focus has reached a token. */
  'codenotes:tokenenter': CustomEvent<Token>
  /** The pointer or the focus has left a token. */
  'codenotes:tokenleave': CustomEvent<Token>
  /** A block with `notes=steps` has gone to another step. It bubbles from the block. */
  'codenotes:step': CustomEvent<Step>
}

declare global {
  interface GlobalEventHandlersEventMap extends CodenotesEventMap {}
}
