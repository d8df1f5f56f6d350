/** What `--browse` puts around a page: the way to it, its outline, and the menu. */
import type { Element } from 'hast'
import { groupBy } from '../../../util/src/group.js'
import { element, text } from '../../../util/src/hast.js'
import type { Page } from '../page.js'
import type { Book } from './book.js'
import type { Landmark } from './facts.js'
import { link, listing, menu, turns } from './menu.js'
import type { Entry, Folder } from './site.js'
import { wayTo } from './tree.js'

/** A type's fields would bury its methods, and the finder has them. */
const isOutlined = ({ kind, parent }: Landmark): boolean => kind !== 'value' || !parent

function outline(landmarks: Landmark[]): Element[] {
  const children = groupBy(landmarks.filter(isOutlined), ({ parent }) =>
    parent && isOutlined(parent) ? parent : undefined,
  )
  const under = (parent: Landmark | undefined): Element[] => {
    const items = children.get(parent)?.map((each) => {
      const anchor = element('a', { href: `#${encodeURIComponent(each.id)}` }, [text(each.name)])
      return element('li', { className: [each.kind] }, [anchor, ...under(each)])
    })
    return items ? [element('ul', {}, items)] : []
  }
  // Where there is no room for it, a button opens it. That needs no script.
  const properties = { id: 'browse-outline', popover: '', ariaLabel: 'Outline', dataPagefindIgnore: '' }
  return under(undefined).map((list) => element('nav', properties, [element('p', {}, [text('Outline')]), list]))
}

/** On a phone the menu stands below the content, and the header links to it. */
function header(here: Entry, hasOutline: boolean): Element {
  const crumbs = wayTo(here).flatMap((entry, index) => [...(index > 0 ? [text(' / ')] : []), link(here, entry)])
  const find = { type: 'button', id: 'browse-find', ariaHasPopup: 'dialog', ariaKeyShortcuts: '/ Control+K' }
  return element('header', { className: ['browse-header'], dataPagefindIgnore: '' }, [
    element('nav', { ariaLabel: 'Path' }, [element('span', {}, crumbs)]),
    element('button', find, [text('Find')]),
    ...(hasOutline ? [element('button', { type: 'button', popoverTarget: 'browse-outline' }, [text('Outline')])] : []),
    element('a', { href: '#browse-tree' }, [text('Files')]),
  ])
}

/** A folder's front page has that folder's files below. */
export function inSite(page: Page, entry: Entry, book: Book, landmarks: Landmark[] = []): Page {
  const { parent } = entry
  const files = parent?.page === entry.page ? [listing(parent, entry, book)] : []
  const outlined = outline(landmarks)
  return {
    ...page,
    content: [...page.content, ...files, ...turns(entry, book)],
    before: [header(entry, outlined.length > 0)],
    after: [...outlined, menu(entry, book)],
  }
}

export function folderPage(folder: Folder, book: Book): Page {
  const content = [element('h1', {}, [text(folder.name)]), listing(folder, folder, book)]
  return inSite({ title: folder.name, hasHeading: true, content }, folder, book)
}

/** Other pages link to a file's page, so there is one even if the file could not be rendered. */
export function emptyPage(entry: Entry, book: Book): Page {
  return inSite({ title: entry.name, content: [element('p', {}, [text('This file cannot be shown.')])] }, entry, book)
}
