/** The parts of Astro that are used. Its own types would make every install depend on it. */
import type { Options } from '../../rehype/src/host.js'

export interface Markdown {
  /** Since Astro 6.4. Before, `rehypePlugins` stood here. */
  processor?: { name: string; options: { hastPlugins?: unknown[]; rehypePlugins?: unknown[] } }
  rehypePlugins?: unknown[]
  syntaxHighlight?: false | string | { excludeLangs?: string[] }
  shikiConfig?: Pick<Options, 'langs' | 'langAlias' | 'transformers' | 'theme' | 'themes' | 'defaultColor'> & {
    wrap?: boolean | null
  }
}

export interface Setup {
  config: { root: URL; srcDir: URL; cacheDir: URL; markdown: Markdown }
  command: string
  logger: { warn(text: string): void }
  updateConfig(changes: object): void
  injectScript(stage: 'page' | 'page-ssr', code: string): void
}

export interface ConfigDone {
  config: { integrations: { name: string }[] }
}

export interface ServerSetup {
  server: {
    watcher: {
      add(paths: string[]): void
      on(event: 'all', listener: (event: string, path: string) => void): void
      emit(event: 'add' | 'change' | 'unlink', path: string): void
      emit(event: 'all', kind: 'add', path: string): void
    }
    middlewares: { use(handle: (request: unknown, response: unknown, next: () => void) => void): void }
  }
  refreshContent?(options: object): Promise<void>
}
