/** The parts of mdsvex's tree and file that are used. Its remark is years older than the published types. */
export interface Node {
  type: string
  value?: string
  children?: Node[]
  position?: { start: { line: number }; end: { line: number } }
  data?: { hName?: string; hProperties?: Record<string, unknown> }
  /** Of a fence. */
  lang?: string | null
  meta?: string | null
  /** Of a list, or one of its items. */
  ordered?: boolean | null
  start?: number | null
  spread?: boolean | null
  checked?: boolean | null
}

export interface File {
  contents?: unknown
  filename?: string
}

/** mdsvex hands its value to Svelte as it is. */
export const markup = (value: string): Node => ({ type: 'html', value })
