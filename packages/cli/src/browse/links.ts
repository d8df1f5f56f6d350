/** The links that authors have written: where each leads in the site, what has to be copied for it, and which are dead. */
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { VFileMessage } from 'vfile-message'
import { LARGEST_BLOCK } from '../../../rehype/src/host.js'
import { statOf } from '../../../toolchains/src/project/files.js'
import { isInside, stepsTo } from '../../../toolchains/src/project/paths.js'
import { startOf } from '../files.js'
import { type Link, partsOf } from '../links.js'
import type { Job } from '../plan.js'
import type { Extra } from '../run.js'
import type { Facts } from './facts.js'
import { unescaped } from './format.js'
import { type Entry, isPicture, linkBetween, type Site } from './site.js'
import { targetOf } from './targets.js'

/** Browsers, and GitHub, go to the top for these. */
const TOP = /^(?:top|readme|:~:.*|)$/i

/** What has become of a link. It has a `page`, an `attachment` or a `problem`, or leads to a file that a job copies. */
export interface Followed extends Link {
  page?: string
  /** The absolute path of a file that has to be copied for it. */
  attachment?: string
  problem?: string
}

/** Nobody reads these as source. A PDF may well be all text. */
const isAttachment = (path: string): boolean =>
  isPicture(path) || /\.pdf$/i.test(path) || startOf(path) === undefined || (statOf(path)?.size ?? 0) > LARGEST_BLOCK

export class SiteLinks {
  /** The pictures among the inputs, which jobs copy. */
  private readonly copied: Set<string>
  private readonly byPage = new Map<string, Entry>()

  constructor(
    private readonly site: Site,
    planned: Job[],
  ) {
    for (const entry of site.entries.values()) this.byPage.set(entry.page, entry)
    this.copied = new Set(planned.map(({ input }) => resolve(input)).filter(isPicture))
  }

  /** Gives the new address too. Nothing for a link to another site. */
  follow(link: Link, from: Entry): [href: string, followed?: Followed] {
    const { site } = this
    const { path: written, query, hash } = partsOf(link.href) ?? {}
    if (written === undefined) return [link.href]
    if (!written) return [link.href, { ...link, page: from.page }]
    const path = targetOf(written, from, site)
    const name = stepsTo(site.top.path, path).join('/')
    const to = (target: string): string => linkBetween(from, target) + query + hash
    if (this.copied.has(path)) return [to(site.placeOf(path)), link]
    const isFile = statOf(path)?.isFile() === true
    const isHidden = /(?:^|\/)\./.test(name)
    if (isFile && isAttachment(path) && (link.isShown || !isHidden) && site.mayAttach(path))
      return [to(site.placeOf(path)), { ...link, attachment: path }]
    // An author may also link to a page by the address that we give it.
    const page = site.entries.get(path)?.page ?? this.byPage.get(name)?.page
    if (page && !link.isShown) return [to(page), { ...link, page }]
    return [link.href, { ...link, problem: this.whyDead(path) }]
  }

  hasChanged(last: Followed, from: Entry): boolean {
    const [, now] = this.follow({ href: last.href, isShown: last.isShown }, from)
    return now?.page !== last.page || now?.attachment !== last.attachment || now?.problem !== last.problem
  }

  private whyDead(path: string): string {
    if (!statOf(path)) return 'there is no such file'
    if (!isInside(this.site.top.path, path)) return 'it lies outside the folder that the inputs share'
    if (this.site.isPrivate(path)) return 'the project keeps that file private'
    return this.site.entries.has(path) ? 'that file is no picture' : 'that is not among the inputs, or has no page'
  }

  attachments(links: Followed[]): [name: string, Extra][] {
    return links.flatMap(({ attachment }) =>
      attachment
        ? [[this.site.placeOf(attachment), { sources: [attachment], make: () => readFileSync(attachment) }]]
        : [],
    )
  }

  /** `factsOf` gives nothing for a page that could not be rendered, whose anchors nobody knows. */
  warnings(links: Followed[], factsOf: (page: string) => Facts | undefined): VFileMessage[] {
    return links.flatMap(({ href, isShown, place, page, problem }) => {
      const fragment = partsOf(href)?.hash.slice(1) ?? ''
      const facts = page ? factsOf(page) : undefined
      const hasAnchor = !facts || TOP.test(fragment) || [fragment, unescaped(fragment)].some(facts.hasAnchor)
      const why = problem ?? (!hasAnchor && 'that page has no such heading or line')
      if (!why) return []
      const reason = `The ${isShown ? 'picture' : 'link'} \`${href}\` is dead in this site: ${why}.`
      return Object.assign(new VFileMessage(reason, { place, ruleId: 'dead-link' }), { fatal: false })
    })
  }
}
