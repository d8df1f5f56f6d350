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

/** Whether it is the server of our preset, however it is started. */
export function isPresetServer(lang: string, { command }: ServerOptions): boolean {
  const known = knownLanguage(lang)
  return known !== undefined && (!command || known.command?.test(command.join(' ')) === true)
}

/** A server of the user's own makes a record too. It may read any file of its kind, and those that commonly configure one. */
export function languageOf(lang: string, server: ServerOptions): Language {
  const known = knownLanguage(lang)
  if (known && (known.sharesPreset || isPresetServer(lang, server))) return known
  return {
    name: lang,
    fileTypes: { [lang]: { extension: lang, languageId: lang } },
    extensions: [server.extension?.replace(/^\./, '') || lang],
    configFiles: /\.(?:json|ya?ml|toml|lock)$/,
    server: async () => ({ presetFor: () => ({ commands: [], install: '' }) }),
    rules: () => import('./plain.js'),
  }
}
