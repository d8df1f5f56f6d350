/**
 * What the build writes and the site's script reads. The index is made of scripts, since a page from `file://` may
 * fetch nothing else. Pages are named by their paths in the site, unescaped.
 */

/** The folder of the index. */
export const INDEX = 'codenotes-index'
export const NAMES_FILE = `${INDEX}/names.js`
/** A file of uses covers so many lines of the page that defines them. */
const ROWS_IN_A_FILE = 200

/** `symbol` is a token's `data-uses`, which starts with a row. */
export const usesFileOf = (page: string, symbol: string): string =>
  `${INDEX}/uses/${page}.${Math.floor(Number.parseInt(symbol, 10) / ROWS_IN_A_FILE)}.js`

/** A row is a line of a source, and a string the id of a heading. `within` is the name of what holds it. */
export type Name = [name: string, place: number | string, within: string, uses: number]
/** `title` is empty but for a Markdown page. */
export type NamedPage = [page: string, path: string, title: string, names: Name[]]

/** A line of code, cut at both ends of the name. */
export type Excerpt = [row: number, before: string, name: string, after: string]
export type UsesInFile = [page: string, path: string, excerpts: Excerpt[]]
/** By `data-uses`. */
export type UsesFile = Record<string, [name: string, files: UsesInFile[]]>

export const toScript = (data: NamedPage[] | UsesFile): string =>
  `document.currentScript.data=${JSON.stringify(data)}\n`

export const escapePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/')

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** GitHub takes a link to a heading in any case, and with or without the prefix that it gives every id. */
export const looseAnchor = (fragment: string): string => fragment.toLowerCase().replace(/^user-content-/, '')

/** The lines that a fragment such as `L12-L20` names. GitHub's may have columns too. */
export function rangeIn(fragment: string): [first: number, last: number] | undefined {
  const [, first, last = first] = /^L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/.exec(fragment) ?? []
  return first ? [Math.min(Number(first), Number(last)), Math.max(Number(first), Number(last))] : undefined
}
