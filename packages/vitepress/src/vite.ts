/** The Vite plugin: it adds the assets, renews pages in dev, and fills the pages of VitePress 1. */
import { fileURLToPath } from 'node:url'
import type { Pages, Site } from './pages.js'
import { STYLE } from './style.js'
import type { DevServer, ViteConfig } from './vitepress.js'

const STYLE_ID = 'virtual:rehype-codenotes.css'
const TEMPLATE = /^(.*?<template><div>)(.*)(<\/div><\/template>.*)$/s

const slashed = (path: string): string => path.replaceAll('\\', '/')
const asset = (name: string): string => slashed(fileURLToPath(new URL(name, import.meta.url)))

/** VitePress 1 renders synchronously, and hands the result straight to Vue. No `enforce` or `order` gets between them. */
function fillBeforeVue({ plugins }: ViteConfig, pages: Pages): void {
  const index = plugins.findIndex(({ name }) => name === 'vitepress')
  if (index < 0) throw new Error('rehype-codenotes does not know this version of VitePress.')
  const plugin = {
    name: 'rehype-codenotes:fill',
    async transform(code: string, id: string): Promise<object | undefined> {
      const [, before, html, after] = (id.endsWith('.md') && TEMPLATE.exec(code)) || []
      return html?.includes('<!--codenotes ')
        ? { code: before + (await pages.fill(html, id)) + after, map: null }
        : undefined
    },
  }
  plugins.splice(index + 1, 0, plugin)
}

/** Not by `addWatchFile`, which fails a page for a file that is missing. */
function renewPages(server: DevServer, included: Map<string, string[]>): void {
  server.watcher.on('all', (_, changed) => {
    for (const [page, files] of included) {
      if (!files.includes(changed)) continue
      for (const module of server.moduleGraph.getModulesByFile(slashed(page)) ?? []) void server.reloadModule(module)
    }
  })
}

export function vitePlugin(site: Site, pages: Pages): object {
  return {
    name: 'rehype-codenotes',
    config({ vitepress }: ViteConfig, { command }: { command: string }): object {
      // That cache goes by a page's own text, and would outlive a change to an included file.
      if (command === 'serve') vitepress.markdown.cache = false
      // A site that imports the client must get the copy that is running.
      return { optimizeDeps: { exclude: ['rehype-codenotes'] } }
    },
    configResolved(config: ViteConfig): void {
      const { srcDir, cleanUrls = false } = config.vitepress
      Object.assign(site, { srcDir, cleanUrls, isDev: config.command === 'serve' })
      // VitePress 2 may not have made its renderer yet. It then leaves that plugin nothing to fill.
      if (!site.md?.renderAsync) fillBeforeVue(config, pages)
    },
    configureServer(server: DevServer): void {
      const included = new Map<string, string[]>()
      site.watch = (page, files) => {
        included.set(page, files)
        server.watcher.add(files)
      }
      renewPages(server, included)
    },
    resolveId: (id: string) => (id === STYLE_ID ? `\0${id}` : undefined),
    load: (id: string) => (id === `\0${STYLE_ID}` ? STYLE : undefined),
    transform(code: string, id: string): object | undefined {
      if (!id.endsWith('.md')) return undefined
      const imports = [asset('codenotes.css'), STYLE_ID, ...(site.settings.bootstrap ? [] : [asset('auto.js')])]
      return { code: code + imports.map((path) => `\nimport ${JSON.stringify(path)}`).join(''), map: null }
    },
  }
}
