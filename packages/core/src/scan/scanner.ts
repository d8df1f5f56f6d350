import type { Settings } from '../options.js'
import { cached } from './cache.js'
import { embeddedLanguages } from './languages.js'
import type { Scanner } from './types.js'

/** A scanner for the block `source` in the language with id `lang`. */
export function openScanner(lang: string, source: string, settings: Settings): Scanner {
  const embeds = embeddedLanguages(source, lang)
  let scanner: Promise<Scanner> | undefined
  const scan: Scanner = async (lines) => {
    // Imported late: a build served from the cache never loads Shiki.
    scanner ??= import('./tokenize.js').then(({ createScanner }) => createScanner(lang, embeds, settings))
    return (await scanner)(lines)
  }
  if (settings.cache === undefined) return scan
  return cached(settings.cache, [settings.themeKey, settings.grammarKey, lang, ...embeds].join(), scan)
}
