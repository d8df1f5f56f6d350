/** The parts of VitePress, markdown-it and Vite that are used, so that no one needs their types. */
import type { Options } from '../../rehype/src/host.js'

export interface Token {
  type: string
  info: string
  content: string
  level: number
  attrs: [string, string][] | null
  children: Token[] | null
  /** The file of a `<<<`, in VitePress 1 and in 2. */
  src?: string[]
  meta?: { src?: string } | null
}

export interface Env {
  path?: string
  /** Before `rewrites`. Only the render of a page has it. */
  realPath?: string
  relativePath?: string
  cleanUrls?: boolean
  frontmatter?: { search?: boolean }
  sfcBlocks?: { template?: { content: string; contentStripped: string } | null }
}

export interface MarkdownOptions {
  config?(md: Markdown): unknown
  highlight?(code: string, ...rest: string[]): string
  cache?: boolean
  theme?: Options['theme'] | Options['themes']
  languages?: Options['langs']
  languageAlias?: Options['langAlias']
  defaultHighlightLang?: string
  codeTransformers?: Options['transformers']
  lineNumbers?: boolean
}

export type Rule = (tokens: Token[], index: number, options: MarkdownOptions, env: Env, renderer: Renderer) => string

interface Renderer {
  rules: { fence: Rule } & Record<string, Rule | undefined>
  renderToken: Rule
}

export interface Markdown {
  options: MarkdownOptions
  core: { ruler: { after(name: string, own: string, rule: (state: { tokens: Token[] }) => void): void } }
  renderer: Renderer
  utils: { escapeHtml(text: string): string; unescapeAll(text: string): string }
  render(source: string, env: Env): string
  renderInline(source: string, env: Env): string
  /** From VitePress 2. */
  renderAsync?(source: string, env?: Env): Promise<string>
}

export interface Search {
  provider?: string
  options?: { _render?(source: string, env: Env, md: Markdown): string | Promise<string> }
}

export interface Config {
  extends?: Config | Promise<Config> | (() => Config | Promise<Config>)
  markdown?: MarkdownOptions
  themeConfig?: { search?: Search }
  vite?: { plugins?: unknown[] }
}

export interface ViteConfig {
  command: string
  plugins: { name: string }[]
  vitepress: { srcDir: string; cleanUrls?: boolean; markdown: MarkdownOptions }
}

export interface DevServer {
  watcher: { add(paths: string[]): void; on(event: 'all', listener: (event: string, path: string) => void): void }
  moduleGraph: { getModulesByFile(path: string): Set<object> | undefined }
  reloadModule(module: object): Promise<void>
}
