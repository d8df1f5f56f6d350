/** The languages that have a preset. Each turns its server's own network features off. */
import type { ServerOptions } from '../lsp/types.js'
import { c } from './c/index.js'
import { go } from './go/index.js'
import { java } from './java/index.js'
import type { Language } from './language.js'
import { python } from './python/index.js'
import { rust } from './rust/index.js'
import { svelte } from './svelte/index.js'
import { typescript } from './typescript/index.js'

// biome-ignore format: a line for each language
export const LANGUAGES: Language[] = [
  typescript,
  python,
  c,
  go,
  rust,
  svelte,
  java,
]

/** `lang` is the id of a grammar. */
export function knownLanguage(lang: string): Language | undefined {
  return LANGUAGES.find(({ fileTypes }) => Object.hasOwn(fileTypes, lang))
}

/** A server of the user's own makes a record too. It may read any file of its kind, and those that commonly configure one. */
export function languageOf(lang: string, { extension, command }: ServerOptions): Language {
  const known = knownLanguage(lang)
  if (known && (!command || (known.command?.test(command.join(' ')) ?? true))) return known
  return {
    name: lang,
    fileTypes: { [lang]: { extension: lang, languageId: lang } },
    extensions: [extension?.replace(/^\./, '') || lang],
    configFiles: /\.(?:json|ya?ml|toml|lock)$/,
    server: async () => ({ presetFor: () => ({ commands: [], install: '' }) }),
  }
}
