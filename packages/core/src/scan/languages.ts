import { bundledLanguagesInfo } from 'shiki/langs'
import type { LanguageRegistration } from 'shiki/types'
import { type Mistake, type Place, quote, warning } from '../mistakes.js'
import type { Settings } from '../options.js'
import { suggest } from '../suggest.js'

export const PLAIN = 'text'
/** Terminal output with colour escapes. It has no grammar. */
export const ANSI = 'ansi'

const bundled = new Map<string, string>([
  ...['text', 'txt', 'plain', 'plaintext'].map((name) => [name, PLAIN] as const),
  [ANSI, ANSI],
  ...bundledLanguagesInfo.flatMap(({ id, aliases = [] }) => [id, ...aliases].map((name) => [name, id] as const)),
])

/** The id of the bundled language with this name or alias, in any letter case. */
export function bundledLanguage(name: string): string | undefined {
  return bundled.get(name.toLowerCase())
}

/** The id of the language that an author means by `name`. The site's own grammars come first. */
export function resolveLanguage(name: string, { langAlias, grammars }: Settings): string | undefined {
  let wanted = name.toLowerCase()
  // Bounded, because aliases may form a circle.
  for (let step = 0; step < langAlias.size && langAlias.has(wanted); step++) wanted = langAlias.get(wanted) as string
  const own = grammars.findLast((grammar) => namesOf(grammar).some((known) => known.toLowerCase() === wanted))
  return own?.name ?? bundled.get(wanted)
}

function languageNames({ langAlias, grammars }: Settings): string[] {
  return [...bundled.keys(), ...langAlias.keys(), ...grammars.flatMap(namesOf)]
}

function namesOf(grammar: LanguageRegistration): string[] {
  return [grammar.name, ...(grammar.aliases ?? [])]
}

/** How Markdown, Vue, AsciiDoc, LaTeX, Pug and the like name a language that they embed. */
const EMBEDS = /(?:(?:```|~~~)[ \t]*|lang=["']?|type=["']\w+\/|\[source, ?|\}\{|\\begin\{|^[ \t]*:)([\w+#-]+)/gm

/** Shiki leaves these for its user to load, though no block names them. Without them a comment is not one. */
const BUILT_ON = new Map([
  ['mdx', 'tsx'],
  ['wikitext', 'html'],
])

/** Bundled languages that `source`, a block in `lang`, seems to embed, sorted. */
export function embeddedLanguages(source: string, lang: string): string[] {
  const found = new Set([BUILT_ON.get(lang)])
  if (source.includes('<!--') && /@\d/.test(source)) found.add('html-derivative')
  for (const match of source.matchAll(EMBEDS)) found.add(bundledLanguage(match[1] as string))
  if (source.startsWith('---')) found.add('yaml')
  return [...found].filter((id) => id !== undefined).sort()
}

/** The language to scan with: plain text, and a warning, when `name` is unknown. */
export function chooseLanguage(
  name: string | undefined,
  place: Place,
  settings: Settings,
  mistakes: Mistake[],
): string {
  const wanted = name || settings.defaultLanguage || PLAIN
  const lang = resolveLanguage(wanted, settings)
  if (lang) return lang
  const advice = suggest(
    wanted.toLowerCase(),
    languageNames(settings),
    'Name a language that Shiki knows, or add this one with `langs` or `langAlias`.',
  )
  mistakes.push(warning('unknown-language', place, `Unknown language ${quote(wanted)}, shown as plain text. ${advice}`))
  return PLAIN
}
