import type { Options } from '../../rehype/src/host.js'
import { markFences } from './mark.js'
import { resolveVitePressOptions } from './options.js'
import { Pages, type Site } from './pages.js'
import { vitePlugin } from './vite.js'
import type { Config, Env, Markdown, Search } from './vitepress.js'

export type { Options }

/** Set on the `env` of a render that we await. It lasts through the copies that plugins make. */
const AWAITED = Symbol('rehype-codenotes')

function joinRenderer(md: Markdown, options: Options, site: Site, pages: Pages): void {
  Object.assign(site, { md, settings: resolveVitePressOptions(md.options, options) })
  const renderAsync = md.renderAsync?.bind(md)
  // The Vite plugin fills the pages of VitePress 1.
  markFences(md, site.settings, (env = {}) => AWAITED in env || (!renderAsync && 'realPath' in env))
  if (!renderAsync) return
  md.renderAsync = async (source, env = {}) => {
    const marked = await renderAsync(source, Object.assign(env, { [AWAITED]: true }))
    const html = await pages.fill(marked, env.realPath ?? env.path ?? '', env.path)
    const template = env.sfcBlocks?.template
    if (template) Object.assign(template, { content: `<template>${html}</template>`, contentStripped: html })
    return html
  }
}

/** The index is made by deleting tags, which would join the words on either side, and it keeps references as words. */
function forIndex(html: string): string {
  return html.replace(/<\/?(?:div|li|figcaption|summary|pre|button)\b/g, ' $&').replace(/&#(?:12[35]|x3C|x26);/g, ' ')
}

function joinSearch(search: Search, pages: Pages): Search {
  async function _render(source: string, env: Env, md: Markdown): Promise<string> {
    Object.assign(env, { [AWAITED]: true })
    const own = search.options?._render
    const html = await (own ? own(source, env, md) : (md.renderAsync?.(source, env) ?? md.render(source, env)))
    return !own && env.frontmatter?.search === false ? '' : forIndex(await pages.fill(html, env.path ?? ''))
  }
  return { ...search, options: { ...search.options, _render } }
}

/** `layers` are the config and those that it extends. The first to have a hook overrides the rest, as ours does it. */
function extend(config: Config, layers: Config[], options: Options): Config {
  const site = { srcDir: '.' } as Site
  const pages = new Pages(site)
  const configure = layers.find(({ markdown }) => markdown?.config)?.markdown?.config
  const searches = layers.map(({ themeConfig }) => themeConfig?.search)
  const _render = searches.find((search) => search?.options?._render)?.options?._render
  const [search] = searches
  const isLocal = searches.find((each) => each?.provider)?.provider === 'local'
  return {
    ...config,
    markdown: {
      ...config.markdown,
      config(md) {
        joinRenderer(md, options, site, pages)
        return configure?.(md)
      },
    },
    ...(isLocal && {
      themeConfig: {
        ...config.themeConfig,
        search: joinSearch({ ...search, options: { ...search?.options, _render } }, pages),
      },
    }),
    vite: { ...config.vite, plugins: [...(config.vite?.plugins ?? []), vitePlugin(site, pages)] },
  }
}

async function layersOf(given: Config['extends']): Promise<Config[]> {
  const config = await (typeof given === 'function' ? given() : given)
  return config ? [config, ...(await layersOf(config.extends))] : []
}

/** Renders the code blocks of a VitePress site, and adds the stylesheet and the script. */
export default function withCodenotes<T extends object>(config: T, options: Options = {}): T {
  if (typeof config === 'function')
    return (async (env: unknown) => withCodenotes(await (config as (env: unknown) => object)(env), options)) as T
  const given: Config = config
  if (!('then' in given || given.extends)) return extend(given, [given], options) as T
  return layersOf(given).then((layers) => extend(layers[0] ?? {}, layers, options)) as T
}
