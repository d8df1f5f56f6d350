import { type MetaItem, readItems } from './meta-items.js'

/** Inclusive ranges of shown rows. */
export type Rows = [number, number][]

/** What follows the language on a fence's first line. */
export interface Meta {
  /** The fence's own text. */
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
  /** All of it, for the features to read their own. */
  items: MetaItem[]
}

const ROW_KEYS = new Map<string, 'highlights' | 'added' | 'removed'>([
  ['', 'highlights'],
  ['hl_lines', 'highlights'],
  ['mark', 'highlights'],
  ['ins', 'added'],
  ['add', 'added'],
  ['del', 'removed'],
  ['rem', 'removed'],
])
const NUMBER_KEYS = ['showLineNumbers', 'linenums']

/** `2-` runs to the last row. */
export function readRows(text: string, shift = 0): Rows {
  return [...text.matchAll(/(\d+)(\s*-\s*(\d+)?)?/g)].map(([, first, dash, last]) => [
    Number(first) + shift,
    dash && !last ? Number.MAX_SAFE_INTEGER : Number(last ?? first) + shift,
  ])
}

export const hasRow = (rows: Rows, row: number): boolean => rows.some(([first, last]) => first <= row && row <= last)

/** Of several, the last wins. */
export function lastItem({ items }: Meta, ...keys: string[]): MetaItem | undefined {
  return items.findLast(({ key }) => keys.includes(key))
}

function setKey(meta: Meta, { key, value }: MetaItem): void {
  if (key === 'title') meta.title = value
  else if (key === 'filename') meta.title ??= value
  else if (key === 'id') meta.id = value?.replace(/\s+/g, '-') || undefined
  else if (key === 'codenotes') meta.asWritten = value === 'false'
  else if (key === 'wrap') meta.wrap = value !== 'false'
  else if (key === 'file') meta.file = value
  else if (NUMBER_KEYS.includes(key) && value !== 'false') {
    const start = /^\d{1,9}(?!\S)/.exec(value ?? '')?.[0]
    meta.firstLine = Number(start ?? 1)
    meta.hasOwnStart = start !== undefined
  } else if (key === 'collapseStyle' || (key === 'frame' && value !== 'none' && value !== 'site'))
    meta.foreign ??= `${key}="${value}"`
}

/** Expressive Code's start for line numbers, which does not turn them on. */
function applyStart(meta: Meta): void {
  const start = lastItem(meta, 'startLineNumber')?.value ?? ''
  if (meta.firstLine === undefined || !/^\d{1,9}$/.test(start)) return
  meta.firstLine = Number(start)
  meta.hasOwnStart = true
}

export function parseMeta(raw: string): Meta {
  const meta: Meta = { raw, highlights: [], asWritten: false, added: [], removed: [], items: readItems(raw) }
  for (const item of meta.items) {
    const { key, value = '', form } = item
    // `mark="text"` marks text, even where that text is a number.
    const kind = form === 'rows' || key === 'hl_lines' ? ROW_KEYS.get(key) : undefined
    if (kind) for (const rows of readRows(value)) meta[kind].push(rows)
    else if (form === 'title') meta.title ??= value
    else setKey(meta, item)
  }
  applyStart(meta)
  return meta
}

/** Fills in what the fence leaves open. Marked rows add up. An id and a file are one fence's alone. */
export function applyDefaults(meta: Meta, defaults: Meta): void {
  if (defaults.items.length === 0) return
  if (meta.firstLine === undefined && defaults.firstLine !== undefined && !lastItem(meta, ...NUMBER_KEYS)) {
    meta.firstLine = defaults.firstLine
    meta.hasOwnStart = defaults.hasOwnStart
    applyStart(meta)
  }
  if (!lastItem(meta, 'codenotes')) meta.asWritten ||= defaults.asWritten
  meta.title ??= defaults.title
  meta.wrap ??= defaults.wrap
  for (const kind of ['highlights', 'added', 'removed'] as const) meta[kind] = [...defaults[kind], ...meta[kind]]
  meta.items = [...defaults.items.map((item) => ({ ...item, isDefault: true })), ...meta.items]
}
