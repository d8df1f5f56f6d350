import { AsyncLocalStorage } from 'node:async_hooks'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join, posix, relative, sep } from 'node:path'
import { assetsFor, configure, deliver, type Options, previewFence, renderHtml } from '../../rehype/src/host.js'
import { once } from '../../util/src/remember.js'

export type { Options }

interface Page {
  inputPath: string
  outputPath?: string | false
  url?: string | false
}

interface Fence {
  info: string
  content: string
  attrSet(name: string, value: string): void
}

type FenceRule = (
  tokens: Fence[],
  index: number,
  options: object,
  env: { page?: Page } | undefined,
  renderer: unknown,
) => string

type Filter = (this: unknown, ...given: unknown[]) => unknown

interface Build {
  directories: { output: string }
  outputMode: string
  runMode: 'build' | 'watch' | 'serve'
}

/** The parts of Eleventy that are used. It ships no types. */
interface Eleventy {
  pathPrefix?: string
  logger: { warn(text: string): void }
  addWatchTarget(path: string): void
  amendLibrary(name: 'md', amend: (markdownIt: { renderer: { rules: { fence: FenceRule } } }) => void): void
  getFilter(name: string): Filter | undefined
  addAsyncFilter(name: string, filter: Filter): void
  addTransform(
    name: string,
    transform: (this: { page: Page; baseHref?: string }, content: string) => Promise<string>,
  ): void
  on(event: string, listener: (build: Build) => void): void
}

const reference = (character: string): string => `&#${character.charCodeAt(0)};`

/** Renders the code blocks of every HTML page, and adds the assets to the pages that have some. */
function codenotes(eleventyConfig: object, options: Options = {}): void {
  const eleventy = eleventyConfig as Eleventy
  const settings = configure(options)
  const assets = assetsFor(settings)
  /** By its code, the files that have each fence. It may be shown on other pages than its own. */
  const origins = new Map<string, string[]>()
  /** Fences that include a file may all be empty, so each carries its own file's place in this list. */
  const including: string[] = []
  let linksAssets = false
  let isDev = false

  // A thrown error would end the watcher, if it came in the first build or inside a feed's filter.
  eleventy.on('eleventy.before', ({ runMode }) => {
    isDev = runMode === 'serve' || runMode === 'watch'
  })

  for (const folder of settings.include)
    eleventy.addWatchTarget(`${relative('.', folder).replaceAll(sep, '/') || '.'}/`)

  // markdown-it cannot wait for Shiki, so it only passes each fence's meta on to the transform.
  eleventy.amendLibrary('md', ({ renderer: { rules } }) => {
    const render = rules.fence
    rules.fence = (tokens, index, markdownOptions, env, renderer) => {
      const fence = tokens[index] as Fence
      const meta = /^\s*\S+\s+(\S.*)/.exec(fence.info)?.[1]
      if (meta) fence.attrSet('data-meta', meta)
      if (env?.page) once(origins, fence.content, () => []).push(env.page.inputPath)
      if (/\bfile=/.test(fence.info) && env?.page && settings.include.length > 0) {
        if (!including.includes(env.page.inputPath)) including.push(env.page.inputPath)
        fence.attrSet('data-codenotes-origin', String(including.indexOf(env.page.inputPath)))
      }
      // Another highlighter would drop the meta. With `only`, it keeps the blocks that cannot be ours.
      if (!settings.onlyAnnotated || previewFence(fence.info, fence.content, settings).mayBeOurs)
        return render(tokens, index, { ...markdownOptions, highlight: null }, env, renderer)
      // Those may still be checked, unless the meta says `ignore`.
      const html = render(tokens, index, markdownOptions, env, renderer)
      const attribute = meta && settings.examples && ` data-meta="${meta.replace(/[&"<>]/g, reference)}"`
      return attribute ? html.replace(/<pre\b/, (tag) => tag + attribute) : html
    }
  })

  // Transforms cannot tell a page from an entry on its way into a feed, which must get no assets.
  const inEntry = new AsyncLocalStorage<true>()
  const renderTransforms = eleventy.getFilter('renderTransforms')
  eleventy.addAsyncFilter('renderTransforms', async function (...given) {
    return inEntry.run(true, () => renderTransforms?.apply(this, given))
  })

  eleventy.addTransform('rehype-codenotes', async function (content) {
    const { inputPath, outputPath, url } = this.page
    if (!outputPath || !/\.html?$/i.test(outputPath)) return content
    // The HTML base plugin has run by now, on a page whose notes were still code.
    const toBase = eleventy.getFilter('htmlBaseUrl')
    const { html, messages } = await renderHtml(
      {
        text: content,
        isDev,
        isFeed: this.baseHref !== undefined,
        identity: url || inputPath,
        originOf({ source, code }) {
          const files = origins.get(source) ?? [inputPath]
          const origin = files.includes(inputPath) ? inputPath : files.at(-1)
          return including[Number(code?.properties.dataCodenotesOrigin)] ?? origin
        },
        rewriteUrl: toBase && ((link) => String(toBase.call(this, link, this.baseHref))),
      },
      settings,
      () => {
        if (inEntry.getStore()) return []
        linksAssets = true
        return assets.linked(posix.join('/', eleventy.pathPrefix ?? '', '/'))
      },
    )
    deliver(messages, (line) => eleventy.logger.warn(line))
    return html
  })

  eleventy.on('eleventy.after', ({ directories, outputMode }) => {
    origins.clear()
    if (!linksAssets || outputMode !== 'fs') return
    mkdirSync(directories.output, { recursive: true })
    for (const name of assets.names) writeFileSync(join(directories.output, name), assets.read(name))
  })
}

// `require` gives the function itself, as `addPlugin` wants it, and its `default` is the function too.
const required = Object.assign(codenotes, { default: codenotes })

export { codenotes as default, required as 'module.exports' }
