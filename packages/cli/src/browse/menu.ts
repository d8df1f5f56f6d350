/** The lists that lead to other pages: the manual's chapters, the tree of files, and a folder's entries. */
import type { Element, ElementContent } from 'hast'
import { element, text } from '../../../util/src/hast.js'
import type { Book } from './book.js'
import { type Entry, type Folder, isFolder, isFolderFront, linkBetween } from './site.js'
import { wayTo } from './tree.js'

/** A page lists this many of each folder's entries at most, so a site grows only as its files do. */
const MOST_LISTED = 30
const MOST_CHAPTERS = 50

export function link(from: Entry, to: Entry, label = to.name): Element {
  const properties = { href: linkBetween(from, to.page), ariaCurrent: to === from ? 'page' : undefined }
  return element('a', properties, [text(label)])
}

const item = (entry: Entry, children: ElementContent[], isOpen = false): Element =>
  element('li', { className: isFolder(entry) ? ['folder', ...(isOpen ? ['open'] : [])] : undefined }, children)

/** The `most` entries around the one at `index`, and at each end a link to the rest. */
function near(entries: Entry[], index: number, most: number, href: string, draw: (entry: Entry) => Element): Element[] {
  const start = Math.max(0, Math.min(index - most / 2, entries.length - most))
  const more = (count: number): Element[] =>
    count > 0 ? [element('li', { className: ['more'] }, [element('a', { href }, [text(`${count} more…`)])])] : []
  return [...more(start), ...entries.slice(start, start + most).map(draw), ...more(entries.length - start - most)]
}

/** A README stays in the tree under its name, since it stands for its folder. */
const isOnlyInBook = (entry: Entry, book: Book): boolean => book.indexOf(entry) !== undefined && !isFolderFront(entry)

const filed = new WeakMap<Folder, Entry[]>()

/** The folders on the way are open. Any other is a link to its own page, where it is. */
function branch(here: Entry, [folder, ...below]: Entry[], book: Book): Element[] {
  if (!folder || !isFolder(folder)) return []
  const entries = filed.get(folder) ?? folder.entries.filter((entry) => !isOnlyInBook(entry, book))
  filed.set(folder, entries)
  const rest = `${linkBetween(here, folder.page)}#browse-files`
  const items = near(entries, entries.indexOf(below[0] as Entry), MOST_LISTED, rest, (entry) => {
    const inner = entry === below[0] ? branch(here, below, book) : []
    return item(entry, [link(here, entry), ...inner], inner.length > 0)
  })
  return items.length > 0 ? [element('ul', {}, items)] : []
}

/** The front page has them all. */
function chapters(here: Entry, top: Entry, book: Book): Element {
  const index = book.indexOf(here)
  const isFront = here.page === top.page
  const rest = `${linkBetween(here, top.page)}#browse-book`
  const most = isFront ? book.chapters.length : MOST_CHAPTERS
  const items = near(book.chapters, index ?? 0, most, rest, (entry) =>
    item(entry, [link(here, entry, book.titleOf(entry))]),
  )
  return element('details', { id: 'browse-book', open: isFront || index !== undefined }, [
    element('summary', {}, [text('Pages')]),
    element('ol', {}, items),
  ])
}

export function menu(here: Entry, book: Book): Element {
  const way = wayTo(here)
  const top = way[0] as Entry
  const files = branch(here, way, book)
  const label = element('p', {}, [text('Files')])
  return element('nav', { id: 'browse-tree', ariaLabel: 'Files', dataPagefindIgnore: '' }, [
    link(here, top),
    ...(book.chapters.length > 0 ? [chapters(here, top, book), ...(files.length > 0 ? [label] : [])] : []),
    ...files,
  ])
}

/** All of a folder's entries, which only its own page has. Its chapters come last, in their order. */
export function listing(folder: Folder, from: Entry, book: Book): Element {
  const rank = (entry: Entry): number => (isOnlyInBook(entry, book) ? (book.indexOf(entry) as number) : -1)
  const items = folder.entries
    .toSorted((a, b) => rank(a) - rank(b))
    .map((entry) => item(entry, [link(from, entry, rank(entry) < 0 ? undefined : book.titleOf(entry))]))
  return element('section', { id: 'browse-files' }, [element('h2', {}, [text('Files')]), element('ul', {}, items)])
}

/** The ways to the chapters before and after this one. */
export function turns(here: Entry, book: Book): Element[] {
  const index = book.indexOf(here)
  if (index === undefined) return []
  const turn = (step: number, rel: string, label: string): Element[] => {
    const to = book.chapters[index + step]
    if (!to) return []
    const words = [element('small', {}, [text(label)]), text(` ${book.titleOf(to) ?? to.name}`)]
    return [element('a', { href: linkBetween(here, to.page), rel: [rel] }, words)]
  }
  const links = [...turn(-1, 'prev', 'Previous'), ...turn(1, 'next', 'Next')]
  const properties = { className: ['browse-turns'], ariaLabel: 'Pages', dataPagefindIgnore: '' }
  return links.length > 0 ? [element('nav', properties, links)] : []
}
