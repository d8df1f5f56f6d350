/** How one file is rendered as a page of a site. */
import { dirname, resolve } from 'node:path'
import type { Element, RootContent } from 'hast'
import { element, text } from '../../../util/src/hast.js'
import type { Page } from '../page.js'
import { around, listing } from './page.js'
import { type Entry, type Folder, linkBetween, type Site } from './site.js'

export const BROWSE_ASSETS = ['codenotes-browse.css', 'codenotes-browse.js']

export function browseAssets(base: string): Element[] {
  const [style, script] = BROWSE_ASSETS.map((name) => base + name)
  return [element('link', { rel: ['stylesheet'], href: style }), element('script', { src: script, defer: true })]
}

/** With the tree around it, and on a folder's front page, that folder's files below. */
export function inSite(page: Page, entry: Entry): Page {
  const { parent } = entry
  const files = parent?.page === entry.page ? [listing(parent, entry)] : []
  return { ...page, ...around(entry), content: [...page.content, ...files] }
}

export function folderPage(folder: Folder): Page {
  const content: RootContent[] = [element('h1', {}, [text(folder.name)]), listing(folder, folder)]
  return { title: folder.name, hasHeading: true, content, ...around(folder) }
}

/** Other pages link to a file's page, so there is one even if the file could not be rendered. */
export function emptyPage(entry: Entry): Page {
  return inSite({ title: entry.name, content: [element('p', {}, [text('This file cannot be shown.')])] }, entry)
}

/** The page of the file or folder that a relative `path` in the document `input` names. */
export function pageNamed(path: string, input: string, { entries }: Site): string | undefined {
  const [from, to] = [resolve(input), resolve(dirname(input), path)].map((each) => entries.get(each))
  return from && to && linkBetween(from, to.page)
}
