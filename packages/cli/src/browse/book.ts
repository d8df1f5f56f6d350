/** A site's Markdown pages as a manual: by title, in the order in which the front page links to them. */
import { readFileSync } from 'node:fs'
import { decodeInput } from '../../../rehype/src/host.js'
import { descendants } from '../../../util/src/hast.js'
import { linksIn, partsOf } from '../links.js'
import { oneLine } from './facts.js'
import { type Entry, isFolder, isFolderFront, isMarkdown, type Site } from './site.js'
import { targetOf } from './targets.js'
import { inTreeOrder, wayTo } from './tree.js'

/** What has to be known of each document before any page is written. */
export interface Preview {
  text: string
  title: string
  hrefs: string[]
}

export interface Book {
  /** Empty if there is no Markdown but the front page. */
  chapters: Entry[]
  /** Its place among them. */
  indexOf(entry: Entry): number | undefined
  titleOf(entry: Entry): string | undefined
}

async function previewOf(path: string, last: Preview | undefined): Promise<Preview> {
  try {
    const decoded = await decodeInput(readFileSync(path), { isHtml: false, most: Infinity })
    const text = decoded?.text.replace(/\r\n?/g, '\n') ?? ''
    if (last?.text === text) return last
    const { tree, title = '' } = await (await import('../markdown.js')).parseMarkdown(text)
    const hrefs = linksIn(descendants(tree)).flatMap(({ href, isShown }) => (isShown ? [] : href))
    return { text, title: oneLine(title), hrefs }
  } catch {
    // Its own job says why.
    return { text: '', title: '', hrefs: [] }
  }
}

/** A link to a part of a page is mostly a remark in passing, so it counts only if none leads to the whole. */
function pagesLinkedFrom(from: Entry, { hrefs }: Preview, site: Site): string[] {
  const links = hrefs.flatMap((href) => {
    const { path, hash } = partsOf(href) ?? {}
    const page = path && site.entries.get(targetOf(path, from, site))?.page
    return page ? { page, hash } : []
  })
  const whole = new Set(links.filter(({ hash }) => !hash).map(({ page }) => page))
  return links.filter(({ page, hash }) => !hash || !whole.has(page)).map(({ page }) => page)
}

/** `previews` holds those of the last build, by path, and is brought up to date. */
export async function readBook(site: Site, previews: Map<string, Preview>): Promise<Book> {
  const documents = inTreeOrder(site.top).filter((entry) => !isFolder(entry) && isMarkdown(entry.name))
  for (const { path } of documents) previews.set(path, await previewOf(path, previews.get(path)))
  const byPage = new Map(documents.map((entry) => [entry.page, entry]))
  const links = new Map(
    documents.map((entry) => {
      const pages = pagesLinkedFrom(entry, previews.get(entry.path) as Preview, site)
      return [entry, pages.flatMap((page) => (page === entry.page ? [] : (byPage.get(page) ?? [])))]
    }),
  )
  const linked = new Set([...links.values()].flat())
  // A table of contents that nothing links to, such as `SUMMARY.md`, comes before the pages that it lists.
  const rank = (entry: Entry): number => (isFolderFront(entry) ? 0 : linked.has(entry) ? 2 : 1)
  documents.sort((a, b) => wayTo(a).length - wayTo(b).length || rank(a) - rank(b))

  // What the front page leaves out follows as other pages link to it.
  const indexes = new Map<Entry, number>()
  for (const start of documents) {
    const queue = indexes.has(start) ? [] : [start]
    for (const entry of queue) {
      if (indexes.has(entry)) continue
      indexes.set(entry, indexes.size)
      queue.push(...(links.get(entry) ?? []))
    }
  }
  const titles = new Map(documents.map((entry) => [entry, previews.get(entry.path)?.title]))
  if (documents.every(({ page }) => page === site.top.page)) indexes.clear()
  return {
    chapters: [...indexes.keys()],
    indexOf: (entry) => indexes.get(entry),
    titleOf: (entry) => titles.get(entry) || undefined,
  }
}
