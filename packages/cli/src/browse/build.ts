/** One build of a site: what each job is given, and the files that no job writes. */
import { join, resolve } from 'node:path'
import type { Element } from 'hast'
import { assetsFor } from '../../../rehype/src/host.js'
import { descendants } from '../../../util/src/hast.js'
import type { Conversion } from '../convert.js'
import { type Relink, replaceLinks } from '../links.js'
import { type Page, toPage } from '../page.js'
import type { Job } from '../plan.js'
import { sayMessages } from '../report.js'
import type { Extra, Run } from '../run.js'
import type { Flags } from '../usage.js'
import { type Preview, readBook } from './book.js'
import { chunkLines } from './chunks.js'
import { type Facts, factsOfDocument, factsOfSource } from './facts.js'
import { BROWSE_ASSETS } from './index.js'
import { indexFiles } from './indexes.js'
import { type Followed, SiteLinks } from './links.js'
import { emptyPage, folderPage, inSite } from './page.js'
import { settingsFor } from './settings.js'
import type { Entry, Site } from './site.js'

export interface SiteBuild {
  /** Those to carry out. A change in one file may outdate the pages of others. */
  jobs: Job[]
  contextFor(job: Job): Partial<Conversion>
  /** The job has written nothing. */
  onUnwritten(job: Job): void
  /** Says what only the whole site shows. `extras` are by their paths in the site. */
  close(): { extras: Map<string, Extra>; warnings: number }
}

/** `--watch` renders only what has changed, but the index is of all pages. Each map is by path. */
interface Memory {
  previews: Map<string, Preview>
  facts: Map<string, Facts>
  links: Map<string, Followed[]>
  /** The manual's order and titles, which each page's menu shows. */
  contents?: string
}

const memories = new WeakMap<Flags, Memory>()

export async function openSite(
  site: Site,
  jobs: Job[],
  run: Run,
  headFor: (output: string) => Element[],
): Promise<SiteBuild> {
  const { flags, settings, planned } = run
  const memory: Memory = memories.get(flags) ?? { previews: new Map(), facts: new Map(), links: new Map() }
  memories.set(flags, memory)
  const { previews, facts, links } = memory
  const book = await readBook(site, previews)
  const contents = JSON.stringify(book.chapters.map((entry) => [entry.page, book.titleOf(entry)]))
  const isAll = contents !== memory.contents
  memory.contents = contents

  const siteLinks = new SiteLinks(site, planned)
  const extras = new Map<string, Extra>()
  const addPage = (entry: Entry, make: () => Page): void => {
    const output = join(flags['out-dir'] ?? '', entry.page)
    extras.set(entry.page, { sources: [entry.path], make: () => toPage(make(), headFor(output)) })
  }

  function contextFor({ input }: Job): Partial<Conversion> {
    const entry = site.entries.get(resolve(input))
    if (!entry) return {}
    const followed: Followed[] = []
    links.set(entry.path, followed)
    facts.delete(entry.path)
    const relink: Relink = (written, about) => {
      const [href, result] = siteLinks.follow({ href: written, ...about }, entry)
      if (result) followed.push(result)
      return href
    }
    const toSitePage: Conversion['toSitePage'] = (page, source) => {
      if (source) {
        const notes = source.figure.children.filter((node) => node.type === 'element' && node.tagName !== 'pre')
        replaceLinks(descendants({ children: notes }), (href, { isShown }) => relink(href, { isShown }))
        chunkLines(source.figure)
      }
      const found = source ? factsOfSource(source) : factsOfDocument(page)
      facts.set(entry.path, found)
      return inSite(page, entry, book, found.landmarks)
    }
    return { entry, relink, toSitePage, settings: settingsFor(settings, entry, site) }
  }

  function close(): ReturnType<SiteBuild['close']> {
    const pages = planned.flatMap(({ input }) => {
      const entry = site.entries.get(resolve(input))
      return entry ? { input, entry, followed: links.get(entry.path) ?? [] } : []
    })
    const byPage = new Map(pages.map(({ entry }) => [entry.page, facts.get(entry.path)]))
    let warnings = 0
    for (const { input, entry, followed } of pages) {
      const messages = siteLinks.warnings(followed, (page) => byPage.get(page))
      sayMessages(input, previews.get(entry.path)?.text ?? '', messages)
      warnings += messages.length
      for (const [name, extra] of siteLinks.attachments(followed)) extras.set(name, extra)
    }
    for (const folder of site.folders) if (!folder.hasFront) addPage(folder, () => folderPage(folder, book))
    for (const [name, extra] of indexFiles(site, facts, book)) extras.set(name, extra)
    for (const name of BROWSE_ASSETS) extras.set(name, { sources: [], make: () => assetsFor(settings).read(name) })
    return { extras, warnings }
  }

  // What a link leads to may have come or gone, or have become private.
  const isOutdated = ({ input }: Job): boolean => {
    const entry = site.entries.get(resolve(input))
    return Boolean(entry && links.get(entry.path)?.some((link) => siteLinks.hasChanged(link, entry)))
  }
  const asked = new Set(jobs)
  return {
    jobs: planned.filter((job) => isAll || asked.has(job) || isOutdated(job)),
    contextFor,
    onUnwritten({ input, problem }) {
      const entry = site.entries.get(resolve(input))
      if (entry && !problem) addPage(entry, () => emptyPage(entry, book))
    },
    close,
  }
}
