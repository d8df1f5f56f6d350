/** Language names: Shiki's, and the site's own. */
import { bundledLanguagesInfo } from 'shiki/langs'
import type { LanguageRegistration } from 'shiki/types'
import { suggest } from '../../../util/src/suggest.js'
import { type Mistake, type Place, quote, warning } from '../base/mistakes.js'
import { NEAREST } from './nearest.js'

/** The settings that give names their meaning. */
export interface LanguageNames {
  grammars: LanguageRegistration[]
  langAlias: Map<string, string>
  defaultLanguage: string | undefined
}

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
export function resolveLanguage(name: string, { langAlias, grammars }: LanguageNames): string | undefined {
  let wanted = name.toLowerCase()
  // Bounded, because aliases may form a circle.
  for (let step = 0; step < langAlias.size && langAlias.has(wanted); step++) wanted = langAlias.get(wanted) as string
  const own = grammars.findLast((grammar) => namesOf(grammar).some((known) => known.toLowerCase() === wanted))
  return own?.name ?? bundled.get(wanted) ?? NEAREST.get(wanted) ?? hostOf(wanted)
}

/** Pygments names a template language and what it makes together: `yaml+jinja`. */
function hostOf(name: string): string | undefined {
  return bundled.get(/^([\w-]+)\+[a-z]\w+$/.exec(name)?.[1] ?? '')
}

function languageNames({ langAlias, grammars }: LanguageNames): string[] {
  return [...bundled.keys(), ...langAlias.keys(), ...grammars.flatMap(namesOf)]
}

function namesOf(grammar: LanguageRegistration): string[] {
  return [grammar.name, ...(grammar.aliases ?? [])]
}

export interface Language {
  /** Of the grammar to scan with. */
  id: string
  /** As the block names it, in lower case. */
  name: string
  mistakes: Mistake[]
}

/** Plain text, and a warning, when `written` is unknown. */
export function chooseLanguage(written: string | undefined, place: Place, names: LanguageNames): Language {
  const wanted = written || names.defaultLanguage || PLAIN
  const name = wanted.toLowerCase()
  const id = resolveLanguage(name, names)
  if (id) return { id, name, mistakes: [] }
  const otherwise = 'Name a language that Shiki knows, or add this one with `langs` or `langAlias`.'
  const reason = `Unknown language ${quote(wanted)}, shown as plain text. ${suggest(name, languageNames(names), otherwise)}`
  return { id: PLAIN, name, mistakes: [warning('unknown-language', place, reason)] }
}
