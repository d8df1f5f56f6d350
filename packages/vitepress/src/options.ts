import { configure, type Options, type PluginSettings } from '../../rehype/src/host.js'
import type { MarkdownOptions } from './vitepress.js'

function themeOptions(theme: MarkdownOptions['theme']): Options {
  const isPair = typeof theme === 'object' && 'light' in theme && 'dark' in theme
  return (isPair ? { themes: theme } : { theme }) as Options
}

/** We take over from VitePress's highlighter, so what the site told it still holds. */
export function resolveVitePressOptions(markdown: MarkdownOptions, own: Options): PluginSettings {
  const { defaultMeta = '' } = own
  const options: Options = {
    notations: true,
    langs: markdown.languages,
    langAlias: markdown.languageAlias,
    defaultLanguage: markdown.defaultHighlightLang ?? 'text',
    // Twoslash writes Vue components into the code, which we would take for code.
    transformers: markdown.codeTransformers?.filter(({ name }) => !name?.includes('twoslash')),
    ...(own.theme || own.themes ? {} : themeOptions(markdown.theme)),
    ...own,
    ...(markdown.lineNumbers && typeof defaultMeta === 'string' && { defaultMeta: `showLineNumbers ${defaultMeta}` }),
  }
  return configure(options, console.warn)
}
