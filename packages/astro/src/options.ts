import type { ShikiTransformer } from 'shiki/types'
import { configure, type Options, type PluginSettings } from '../../rehype/src/host.js'
import type { Markdown } from './astro.js'

/** Astro ends the style of a `<pre>` with a semicolon, and themes' transformers append to it on that trust. */
const endStyle: ShikiTransformer = {
  name: 'rehype-codenotes:end-style',
  pre({ properties }) {
    if (properties.style) properties.style += ';'
  },
}

/** We take over from Astro's highlighter, so what the site told it still holds. */
function inherit({ syntaxHighlight, shikiConfig = {} }: Markdown, own: Options): Options {
  const { langs, langAlias, theme, themes = {}, defaultColor } = shikiConfig
  const transformers = shikiConfig.transformers?.length ? [endStyle, ...shikiConfig.transformers] : undefined
  const excluded = typeof syntaxHighlight === 'object' ? (syntaxHighlight.excludeLangs ?? []) : []
  const common = { langs, langAlias, transformers, defaultLanguage: 'text', excludeLangs: ['math', ...excluded] }
  if (own.theme || own.themes) return common
  if (Object.keys(themes).length > 0) return { ...common, themes, defaultColor }
  // Astro's default, and a theme that only Astro has.
  return theme === 'github-dark' || theme === 'css-variables' ? common : { ...common, theme }
}

export function resolveAstroOptions(
  markdown: Markdown,
  options: Options,
  warn: (text: string) => void,
): PluginSettings {
  return {
    ...configure({ ...inherit(markdown, options), ...options }, warn),
    wraps: markdown.shikiConfig?.wrap === true,
  }
}
