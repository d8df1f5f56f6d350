/** What `--browse` puts around a page: the tree of files, and the way to this one. */
import type { Element, ElementContent } from 'hast'
import { element, text } from '../../../util/src/hast.js'
import { type Entry, type Folder, isFolder, linkBetween } from './site.js'

/** A page lists this many of each folder's entries at most, so a site grows only as its files do. */
const MOST_LISTED = 30

function link(from: Entry, to: Entry, label = to.name): Element {
  return element('a', { href: linkBetween(from, to.page), ariaCurrent: to === from ? 'page' : undefined }, [
    text(label),
  ])
}

const item = (entry: Entry, children: ElementContent[], isOpen = false): Element =>
  element('li', { className: isFolder(entry) ? ['folder', ...(isOpen ? ['open'] : [])] : undefined }, children)

/** From the top down to `entry`. */
const wayTo = (entry: Entry): Entry[] => [...(entry.parent ? wayTo(entry.parent) : []), entry]

/** The folders on the way are open. Any other is a link to its own page, where it is. */
function branch(here: Entry, [folder, ...below]: Entry[]): Element[] {
  if (!folder || !isFolder(folder)) return []
  const { entries } = folder
  const start = Math.max(0, Math.min((below[0]?.index ?? 0) - MOST_LISTED / 2, entries.length - MOST_LISTED))
  const more = (count: number): Element[] => {
    const href = `${linkBetween(here, folder.page)}#browse-files`
    return count > 0 ? [element('li', { className: ['more'] }, [element('a', { href }, [text(`${count} more…`)])])] : []
  }
  const listed = entries.slice(start, start + MOST_LISTED).map((entry) => {
    const isOpen = entry === below[0]
    return item(entry, [link(here, entry), ...(isOpen ? branch(here, below) : [])], isOpen)
  })
  return [element('ul', {}, [...more(start), ...listed, ...more(entries.length - start - listed.length)])]
}

/** All of a folder's entries, which only its own page has. */
export function listing(folder: Folder, from: Entry): Element {
  const items = folder.entries.map((entry) => item(entry, [link(from, entry)]))
  return element('section', { id: 'browse-files' }, [element('h2', {}, [text('Files')]), element('ul', {}, items)])
}

/** On a phone the tree stands below the content, and the header links to it. That needs no script. */
export function around(here: Entry): { before: Element[]; after: Element[] } {
  const way = wayTo(here)
  const crumbs = way.flatMap((entry, index) => [...(index > 0 ? [text(' / ')] : []), link(here, entry)])
  const header = element('header', { className: ['browse-header'] }, [
    element('nav', { ariaLabel: 'Path' }, crumbs),
    element('a', { href: '#browse-tree' }, [text('Files')]),
  ])
  const tree = element('nav', { id: 'browse-tree', ariaLabel: 'Files', dataPagefindIgnore: '' }, [
    link(here, way[0] as Entry),
    ...branch(here, way),
  ])
  return { before: [header], after: [tree] }
}
