import { type Options, type PluginSettings, resolvePluginOptions } from '../../rehype/src/host.js'
import type { Markdown } from './astro.js'

/** We take over from Astro's highlighter, so what the site told it still holds. */
function inherit({ syntaxHighlight, shikiConfig = {} }: Markdown, own: Options): Options {
  const { langs, langAlias, transformers, theme, themes = {}, defaultColor } = shikiConfig
  const excluded = typeof syntaxHighlight === 'object' ? (syntaxHighlight.excludeLangs ?? []) : []
  const common = { langs, langAlias, transformers, defaultLanguage: 'text', excludeLangs: ['math', ...excluded] }
  if (own.theme || own.themes) return common
  if (Object.keys(themes).length > 0) return { ...common, themes, defaultColor }
  // Astro's default, and a theme that only Astro has.
  return theme === 'github-dark' || theme === 'css-variables' ? common : { ...common, theme }
}

export function resolveAstroOptions(markdown: Markdown, options: Options): PluginSettings {
  return {
    ...resolvePluginOptions({ ...inherit(markdown, options), ...options }),
    wraps: markdown.shikiConfig?.wrap === true,
  }
}
