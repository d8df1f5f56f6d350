/** A fence that was written for Expressive Code: a comment may give its title, and rows count with that comment. */
import type { Block } from '../../format/block.js'
import { hideDirectives, isBlank, isShown, type Line, type Listing } from '../../format/listing.js'
import { diffMarkOf } from '../../scan/diff.js'
import { lastItem, type Meta, type Rows, readRows } from '../../settings/meta.js'
import type { Settings } from '../../settings/options.js'
import { fileNamedBy } from './file-comment.js'

/** How many lines it looks at for a name. */
const REACH = 4
const HAS_FRONT_MATTER = ['astro', 'markdown', 'md', 'mdx', 'toml', 'yaml', 'yml']

/** The lines from `start` up to `end` go. */
interface Heading {
  title: string
  start: number
  end: number
}

function findHeading(texts: string[], lang: string): Heading | undefined {
  const names = texts.slice(0, REACH).map((text) => fileNamedBy(text, lang))
  const at = names.findIndex(Boolean)
  if (at < 0) return undefined
  const above = texts[at - 1]
  const isAllOfFrontMatter =
    HAS_FRONT_MATTER.includes(lang) && (above === '---' || above === '+++') && above === texts[at + 1]
  const [start, end] = isAllOfFrontMatter ? [at - 1, at + 2] : [at, at + 1]
  return { title: names[at] as string, start, end: texts[end] === '' ? end + 1 : end }
}

/** The same lines, counted without those that go. */
function renumber(rows: Rows, { start, end }: Heading): Rows {
  const count = end - start
  return rows
    .map(([first, last]): Rows[number] => [
      first <= start ? first : Math.max(start + 1, first - count),
      last <= start ? last : Math.max(start, last - count),
    ])
    .filter(([first, last]) => first <= last)
}

function withHeading(meta: Meta, heading: Heading): Meta {
  const spell = (value = ''): string =>
    renumber(readRows(value), heading)
      .map((range) => range.join('-'))
      .join()
  return {
    ...meta,
    title: heading.title,
    highlights: renumber(meta.highlights, heading),
    added: renumber(meta.added, heading),
    removed: renumber(meta.removed, heading),
    items: meta.items.map((item) =>
      item.form === 'rows' || (item.key === 'collapse' && item.value !== 'false')
        ? { ...item, value: spell(item.value) }
        : item,
    ),
  }
}

/** Hides what Expressive Code would not show, and returns the meta for the lines that are left. */
export function readAsExpressiveCode(
  listing: Listing,
  { meta, file, lang = '' }: Block,
  { besideExpressiveCode }: Settings & { besideExpressiveCode?: boolean },
): Meta {
  if (!besideExpressiveCode || file) return meta
  const shown = listing.lines.filter(isShown)
  // Blank lines at the top are no rows to it.
  const blanks = shown.splice(
    0,
    shown.findIndex((line) => !isBlank(line)),
  )
  hideDirectives(listing, new Set(blanks))
  const frame = lastItem(meta, 'frame')?.value
  if (meta.title !== undefined || frame === 'none' || frame === 'site') return meta

  const hasSigns = meta.isDiff || lang === 'diff'
  const codeOf = ({ text }: Line): string => text.slice(hasSigns ? diffMarkOf(text).length : 0).trim()
  const heading = findHeading(shown.slice(0, REACH + 2).map(codeOf), lang)
  if (!heading) return meta
  const gone = new Set(shown.slice(heading.start, heading.end))
  // A comment that a note explains is part of the example.
  if (listing.notes.some(({ sites }) => sites.some(({ line }) => line && gone.has(line) && !isBlank(line)))) return meta
  hideDirectives(listing, gone)
  return withHeading(meta, heading)
}
