/** Renders the fences that are marked in a page's HTML, and puts the blocks in their place. */
import { deliver, type PluginSettings, projectFingerprints, renderFences } from '../../rehype/src/host.js'
import { digestOf } from '../../toolchains/src/project/files.js'
import { hash } from '../../util/src/hash.js'
import type { MarkedFence } from './mark.js'
import { placeFences } from './origins.js'
import { dataIn, itemIn, replaceSpans } from './spans.js'
import type { Markdown } from './vitepress.js'

type Rendered = Awaited<ReturnType<typeof renderFences>>

/** What is learnt while VitePress starts. It has all been set by the time a page is rendered. */
export interface Site {
  md: Markdown
  settings: PluginSettings
  srcDir: string
  cleanUrls: boolean
  isDev: boolean
  /** Told of the files that a page includes. */
  watch?(page: string, files: string[]): void
}

/** A link to a page gets the site's base and ending, as in its prose. Vue sees to images. */
function linkTo(url: string, { md, cleanUrls }: Site): string {
  if (!/^[^:#?]*?(?:\.md|\.html|(?:^|\/)[^./:#?]+|\/)(?:[#?]|$)/.test(url)) return url
  const href = /href="([^"]*)"/.exec(md.renderInline(`[link](<${url}>)`, { cleanUrls }))?.[1]
  return href ? md.utils.unescapeAll(href) : url
}

export class Pages {
  /** A build asks for each page up to four times: for the browser, the server and each one's search index. */
  private readonly latest = new Map<string, { key: string; result: Promise<Rendered>; digests: [string, string][] }>()

  constructor(private readonly site: Site) {}

  private render(marked: MarkedFence[], path: string, projects: string[]): Promise<Rendered> {
    const { site } = this
    const { fences, text } = placeFences(marked, path, site.srcDir)
    const key = hash(JSON.stringify([fences, text, projects]))
    const known = this.latest.get(path)
    if (known?.key === key && known.digests.every(([file, digest]) => digestOf(file) === digest)) return known.result

    const digests: [string, string][] = []
    const document = { text, path, isDev: site.isDev, rewriteUrl: (url: string) => linkTo(url, site) }
    const result = renderFences(fences, document, site.settings).then((rendered) => {
      for (const file of rendered.dependencies.keys()) digests.push([file, digestOf(file)])
      deliver(rendered.messages, console.warn)
      return rendered
    })
    this.latest.set(path, { key, result, digests })
    return result
  }

  /** The pages of a dynamic route share a `path`, and each has its own `route`. */
  async fill(html: string, path: string, route = path): Promise<string> {
    const marked = dataIn<MarkedFence>(html)
    if (marked.length === 0) return html
    // Under a dev server, the sources behind a page's hovers and checks change too.
    const projects = this.site.isDev ? await projectFingerprints(this.site.settings) : []
    const digests = projects.map(({ digest }) => digest)
    const { fences, answers, dependencies } = await this.render(marked, path, digests)
    for (const page of new Set([path, route])) this.site.watch?.(page, [...dependencies.keys()])
    const byId = new Map(marked.map(({ id, isActive }, index) => [id, { isActive, block: fences[index] }]))

    function replace(kind: string, id: string): string | undefined {
      const { block, isActive } = byId.get(id) ?? {}
      if (kind === 'list') return block?.tookList ? '' : undefined
      if (!block) return undefined
      const parts = block.parts.map((part) =>
        typeof part === 'string' ? part : replaceSpans(itemIn(html, `${id}.${part}`), replace).trim(),
      )
      // Not the host's wrapper, whose rules would restyle the code, and any code in a note.
      return `<div class="vp-codenotes${isActive ? ' active' : ''}">${parts.join('')}</div>`
    }
    return replaceSpans(html, replace) + answers
  }
}
