/** What the grammar and the themes say about a stretch of text. Shared between spans. */
export interface Scope {
  /** TextMate scopes, outermost first. */
  stack: readonly string[]
  /** Colours and font style of every theme, as Shiki writes them in `style`. */
  style: string
}

/** One piece of a line, as the grammar cuts it. */
export interface Span {
  text: string
  scope: Scope
}

export interface ScannedLine {
  spans: Span[]
  /** The line starts inside a comment opened above. Known only in blocks that may hold a hook. */
  inComment: boolean
}

/** What the themes put on `<pre>`. */
export interface Frame {
  themeName: string
  style: string
}

export interface Scan {
  lines: ScannedLine[]
  frame: Frame
}

/** Scans versions of one block. Lines that an earlier call saw in the same state are not scanned again. */
export type Scanner = (lines: readonly string[]) => Promise<Scan>
