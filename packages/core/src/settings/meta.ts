/** Inclusive ranges of shown rows. */
export type Rows = [number, number][]

export interface MetaItem {
  key: string
  value: string | undefined
}

/** What follows the language on a fence's first line. */
export interface Meta {
  /** The whole text, for transformers. */
  raw: string
  title?: string
  id?: string
  /** The number shown beside the first line. Without it, lines show no numbers. */
  firstLine?: number
  highlights: Rows
  /** Hooks and definitions are left in the code. */
  asWritten: boolean
  added: Rows
  removed: Rows
  /** Each line begins with the `+`, `-` or space of a diff. */
  isDiff?: boolean
  wrap?: boolean
  /** `firstLine` is the author's own number. */
  hasOwnStart?: boolean
  /** The path after `file=`, with any `#piece`. */
  file?: string
  /** It has something that only Expressive Code reads. */
  foreign?: string
  /** Every `key` and `key=value`, for the features to read their own. */
  items: MetaItem[]
}

/** `{1,3-4}` */
const ROWS = /\{(?<rows>[\d\s,-]*)\}/.source
/** `="a \"b\""`, `='a'`, `={2,4}`, `=[2, 4]`, `=a` or `{40}` */
const VALUE =
  /\{(?<braced>\d+)\}|=(?:"(?<double>(?:\\.|[^"\\])*)"|'(?<single>[^']*)'|(?<list>[{[][\d\s,"'-]*[}\]](?!\S))|(?<bare>\S*))/
    .source
/** `[app.js]`, and `[pages/[id].vue]`. Rows in brackets are another tool's. */
const TITLE = /(?<!\S)\[(?![\d\s,|-]*\])(?<title>(?:[^[\]]|\[{1,2}[^[\]]*\]{1,2})+)\]/.source
/** Other tools' `"text"`, `'text'` and `/pattern/`, passed over whole so that nothing in them is read as ours. */
const MARKER = /(?<marker>"[^"]*"|(?<!\S)'[^']*'|\/(?:\\.|[^/\\])*\/)/.source
const ITEM = new RegExp(`${ROWS}|(?<key>[\\w-]+)(?:${VALUE})?|${TITLE}|${MARKER}`, 'g')

const ROW_KEYS = new Map<string, 'highlights' | 'added' | 'removed'>([
  ['hl_lines', 'highlights'],
  ['mark', 'highlights'],
  ['ins', 'added'],
  ['del', 'removed'],
])
const FOREIGN_KEYS = new Set([
  'frame',
  'collapse',
  'collapseStyle',
  'startLineNumber',
  'useDiffSyntax',
  'mark',
  'ins',
  'del',
])

export function readRows(text: string, shift = 0): Rows {
  return [...text.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].map(([, first, last = first]) => [
    Number(first) + shift,
    Number(last) + shift,
  ])
}

export const hasRow = (rows: Rows, row: number): boolean => rows.some(([first, last]) => first <= row && row <= last)

/** Of several, the last wins. */
export function lastItem({ items }: Meta, ...keys: string[]): MetaItem | undefined {
  return items.findLast(({ key }) => keys.includes(key))
}

function setKey(meta: Meta, key: string, value: string | undefined): void {
  if (key === 'title') meta.title = value
  else if (key === 'filename') meta.title ??= value
  else if (key === 'id') meta.id = value?.replace(/\s+/g, '-') || undefined
  else if (key === 'codenotes') meta.asWritten = value === 'false'
  else if (key === 'wrap') meta.wrap = value !== 'false'
  else if (key === 'file') meta.file = value
  else if ((key === 'showLineNumbers' || key === 'linenums') && value !== 'false') {
    const start = /^\d{1,9}(?!\S)/.exec(value ?? '')?.[0]
    meta.firstLine = Number(start ?? 1)
    meta.hasOwnStart = start !== undefined
  }
}

export function parseMeta(raw: string): Meta {
  const meta: Meta = { raw, highlights: [], asWritten: false, added: [], removed: [], items: [] }
  if (!raw) return meta
  for (const { 0: item, groups = {} } of raw.matchAll(ITEM)) {
    const { rows, key = '', braced, double, single, list, bare, title, marker } = groups
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? list ?? bare ?? braced
    // `mark="text"` marks text, even where that text is a number.
    const rowsOfKey = key === 'hl_lines' || list !== undefined ? ROW_KEYS.get(key) : undefined
    if (key) meta.items.push({ key, value })
    if (rows) meta.highlights.push(...readRows(rows))
    else if (rowsOfKey) meta[rowsOfKey].push(...readRows(value ?? ''))
    else if (title) meta.title ??= title
    else if (marker || FOREIGN_KEYS.has(key)) meta.foreign ??= item
    else setKey(meta, key, value)
  }
  return meta
}
