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

/** `{1,3-4}` */
const ROWS = /\{(?<rows>[\d\s,-]*)\}/.source
/** `="a \"b\""`, `='a'`, `=a` or `{40}` */
const VALUE = /\{(?<braced>\d+)\}|=(?:"(?<double>(?:\\.|[^"\\])*)"|'(?<single>[^']*)'|(?<bare>\S*))/.source
/** Other tools' `"text"` and `/pattern/`, passed over whole so that nothing in them is read as ours. */
const FOREIGN = /"[^"]*"|\/(?:\\.|[^/\\])*\//.source
const ITEM = new RegExp(`${ROWS}|(?<key>[\\w-]+)(?:${VALUE})?|${FOREIGN}`, 'g')

export function parseMeta(raw: string): Meta {
  const meta: Meta = { raw, highlights: [], asWritten: false }
  for (const { groups = {} } of raw.matchAll(ITEM)) {
    const { rows, key, braced, double, single, bare } = groups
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
