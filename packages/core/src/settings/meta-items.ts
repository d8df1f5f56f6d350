/** Cuts a fence's meta into its items, as the many Markdown tools write them. */

export interface MetaItem {
  /** Empty for an item that stands alone, such as `{1,3}` or `"text"`. */
  key: string
  value: string | undefined
  /** How the value is written: `{1,3}`, `"text"`, `/pattern/`, `[title]`, or as a bare word. */
  form: 'rows' | 'quoted' | 'pattern' | 'title' | 'bare'
  /** Of `{"Why":3-4}`. */
  label?: string
  /** It comes from the option `defaultMeta`, and not from the fence. */
  isDefault?: boolean
}

/** A bound on each search for a closing mark, which keeps reading linear. */
const INSIDE = /(?:\\.|[^\\]){0,1000}?/.source
const MARK_KEY = /(?<!\S)(?:(?<markKey>mark|ins|del|add|rem)\s*=\s*)?/.source
/**
 * As in Expressive Code, a mark's text runs to a closing quote that space follows, so it may hold such quotes. After one
 * of those it does not reach into another item.
 */
const MARKED = String.raw`(?:\\.|(?!\k<quote>)[^\\]){0,1000}(?:\k<quote>(?:\\.|(?!\s(?:\{[\d,-]+\}|[\w-]+=[\w"']|["'/]\w))[^\\]){0,1000}?)??`
const MARK = `${MARK_KEY}(?:(?<quote>["'/])(?<marked>${MARKED})\\k<quote>(?!\\S)|\\{\\s*(?<labelQuote>["'])(?<label>${INSIDE})\\k<labelQuote>\\s*:(?<labelled>[\\d\\s,-]+)\\})`
/** `{1,3-4}` */
const ROWS = /\{(?<rows>[\d\s,-]*)\}/.source
/** `="a \"b\""`, `='a'`, `={2,4}`, `=[2, 4]`, `=a` or `{40}` */
const VALUE =
  /\{(?<braced>\d+)\}| ?= ?(?:"(?<double>(?:\\.|[^"\\])*)"|'(?<single>[^']*)'|(?<list>[{[][\d\s,"'-]*[}\]](?!\S)))|=(?<bare>\S*)/
    .source
/** `[app.js]`, and `[pages/[id].vue]`. Rows in brackets are another tool's. */
const TITLE = /(?<!\S)\[(?![\d\s,|-]*\])(?<title>(?:[^[\]]|\[{1,2}[^[\]]*\]{1,2})+)\]/.source
/** Other tools' texts and patterns, such as `/word/1-2`, are passed over whole so that nothing in them is read as ours. */
const OTHER = /"[^"]*"|(?<!\S)'[^']*'|\/(?:\\.|[^/\\])*\//.source
/** rehype-pretty-code's `/word/1-2` and `"word"#id`. */
const SUFFIXED = /(?<!\S)(?:"[^"]{0,200}"|\/[^/]{0,200}\/)(?:[\d,-]+(?:#\w+)?|#\w+|[gi]+)(?!\S)/.source
const ITEM = new RegExp(`${SUFFIXED}|${MARK}|${ROWS}|(?<key>[\\w-]+)(?:${VALUE})?|${TITLE}|${OTHER}`, 'g')

const unescaped = (text: string, quote: string): string =>
  text.replace(/\\(.)/g, (both, char) => (char === '\\' || char === quote ? char : both))

function toItem(groups: Record<string, string | undefined>): MetaItem | undefined {
  const { markKey = '', quote = '', marked, labelQuote = '', label, labelled } = groups
  const { rows, key, braced, double, single, list, bare, title } = groups
  if (marked !== undefined)
    return { key: markKey, value: unescaped(marked, quote), form: quote === '/' ? 'pattern' : 'quoted' }
  if (label !== undefined) return { key: markKey, value: labelled, form: 'rows', label: unescaped(label, labelQuote) }
  if (rows) return { key: '', value: rows, form: 'rows' }
  if (title) return { key: '', value: title, form: 'title' }
  if (!key) return undefined
  const quoted = double === undefined ? single : unescaped(double, '"')
  if (quoted !== undefined) return { key, value: quoted, form: 'quoted' }
  return list === undefined ? { key, value: bare ?? braced, form: 'bare' } : { key, value: list, form: 'rows' }
}

export function readItems(raw: string): MetaItem[] {
  return raw ? [...raw.matchAll(ITEM)].flatMap(({ groups = {} }) => toItem(groups) ?? []) : []
}
