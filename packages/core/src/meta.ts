/** What follows the language on a fence's first line. */
export interface Meta {
  /** The whole text, for transformers. */
  raw: string
  title?: string
  id?: string
  /** The number shown beside the first line. Without it, lines show no numbers. */
  firstLine?: number
  /** Inclusive ranges of shown rows. */
  highlights: [number, number][]
  /** Hooks and definitions are left in the code. */
  asWritten: boolean
}

const ITEM =
  /\{([\d\s,-]*)\}|([\w-]+)(?:\{(\d+)\}|=(?:"((?:\\.|[^"\\])*)"|'([^']*)'|(\S*)))?|"[^"]*"|\/(?:\\.|[^/\\])*\//g

export function parseMeta(raw: string): Meta {
  const meta: Meta = { raw, highlights: [], asWritten: false }
  for (const [, rows, key, braced, double, single, bare] of raw.matchAll(ITEM)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? bare ?? braced
    for (const [, first, last] of rows?.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g) ?? []) {
      meta.highlights.push([Number(first), Number(last ?? first)])
    }
    if (key === 'title') meta.title = value
    else if (key === 'filename') meta.title ??= value
    else if (key === 'id') meta.id = value?.replace(/\s+/g, '-') || undefined
    else if (key === 'codenotes') meta.asWritten = value === 'false'
    else if (key === 'showLineNumbers' && value !== 'false')
      meta.firstLine = /^\d{1,9}$/.test(value ?? '') ? Number(value) : 1
  }
  return meta
}
