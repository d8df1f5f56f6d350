/**
 * Loads grammars. Each sees only the grammars that its block calls for: in a common registry,
 * loading Vue changes how HTML is read, and a page would depend on the pages built before it.
 */
import { bundledLanguagesInfo } from 'shiki/langs'
import { type IGrammar, type IRawGrammar, Registry } from 'shiki/textmate'
import type { LanguageRegistration, RegexEngine } from 'shiki/types'
import { lazy } from '../../../util/src/lazy.js'
import { defaultOf } from '../base/default-of.js'
import { bundledLanguage } from '../settings/languages.js'
import type { Settings } from '../settings/options.js'

const loaders = new Map(bundledLanguagesInfo.map((info) => [info.id, lazy(info.import)]))

async function importBundled(name: string): Promise<LanguageRegistration[]> {
  const load = loaders.get(bundledLanguage(name) ?? '')
  return load ? defaultOf(await load()) : []
}

/** The grammar of `lang` and all that it may include. `embeds` are the languages its block names. */
export async function grammarsFor(lang: string, embeds: string[], settings: Settings): Promise<LanguageRegistration[]> {
  const own = settings.grammars
  const wanted = [...settings.preload, ...own.flatMap((grammar) => grammar.embeddedLangs ?? []), lang]
  const found = [...(await Promise.all(wanted.map(importBundled))).flat(), ...own]
  const optional = new Set(found.flatMap((grammar) => grammar.embeddedLangsLazy ?? []))
  const embedded = await Promise.all(embeds.filter((id) => optional.has(id)).map(importBundled))
  return [...new Set([...embedded.flat(), ...found])]
}

export function createGrammar(lang: string, grammars: LanguageRegistration[], engine: RegexEngine): IGrammar {
  const byScope = new Map(grammars.map((grammar) => [grammar.scopeName, grammar as unknown as IRawGrammar]))
  // The registry's own search for includes misses those inside captures, so a stand-in grammar names them all.
  const patterns = [...byScope.keys()].map((scope) => ({ include: `${scope}#nothing` }))
  const all = { scopeName: 'all', patterns, repository: {} } as unknown as IRawGrammar
  const registry = new Registry({
    onigLib: {
      createOnigScanner: (sources) => engine.createScanner(sources),
      createOnigString: (text) => engine.createString(text),
    },
    loadGrammar: (scope) => (scope === all.scopeName ? all : byScope.get(scope)),
  })
  registry.loadGrammar(all.scopeName)
  const root = grammars.findLast((grammar) => grammar.name === lang) as LanguageRegistration
  const injections = root.scopeName.split('.').flatMap((_, index, parts) => {
    const target = parts.slice(0, index + 1).join('.')
    return grammars.filter((grammar) => grammar.injectTo?.includes(target)).map((grammar) => grammar.scopeName)
  })
  return registry.addGrammar(root as unknown as IRawGrammar, injections)
}
