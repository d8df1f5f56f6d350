/** The languages that a block holds beside its own. */
import { bundledLanguage } from '../settings/languages.js'
import type { Settings } from '../settings/options.js'

/** How Markdown, Vue, AsciiDoc, LaTeX, Pug and the like name a language that they embed. */
const EMBEDS = /(?:(?:```|~~~)[ \t]*|lang=["']?|type=["']\w+\/|\[source, ?|\}\{|\\begin\{|^[ \t]*:)([\w+#-]+)/gm

/** Shiki leaves these for its user to load, though no block names them. Without them a comment is not one. */
const BUILT_ON = new Map([
  ['mdx', 'tsx'],
  ['wikitext', 'html'],
])

/** Bundled languages that `source`, a block in `lang`, seems to embed, sorted. */
export function embeddedLanguages(source: string, lang: string, hookForms: Settings['hookForms'] = []): string[] {
  const found = new Set([BUILT_ON.get(lang)])
  const hookLike = hookForms.length > 0 ? /@\d|[(<]\d+[)>]/ : /@\d/
  if (source.includes('<!--') && hookLike.test(source)) found.add('html-derivative')
  for (const match of source.matchAll(EMBEDS)) found.add(bundledLanguage(match[1] as string))
  if (source.startsWith('---')) found.add('yaml')
  return [...found].filter((id) => id !== undefined).sort()
}
