/** The one highlighter of the process, with the grammars and palettes that it has loaded. */
import { createHighlighterCoreSync, type HighlighterCore } from 'shiki/core'
import type { IGrammar } from 'shiki/textmate'
import { lazy } from '../../../util/src/lazy.js'
import { remember } from '../../../util/src/remember.js'
import { createEngine } from '../regex/engine.js'
import type { Settings } from '../settings/options.js'
import { createGrammar, grammarsFor } from './grammars.js'
import { createPalette, type Palette } from './palette.js'

const MOST_GRAMMARS = 128
const MOST_PALETTES = 8
/** Some scopes hold the author's own words (`meta.tag.my-name`), so they never stop coming. */
const MOST_SCOPE_PATHS = 30_000

const grammars = new Map<string, Promise<IGrammar>>()
const palettes = new Map<string, Promise<Palette>>()
const start = lazy(async () => {
  const engine = await createEngine()
  return { engine, highlighter: createHighlighterCoreSync({ engine, langs: [], themes: [] }) }
})

export async function getHighlighter(): Promise<HighlighterCore> {
  return (await start()).highlighter
}

export async function getPalette(settings: Settings): Promise<Palette> {
  const { highlighter } = await start()
  const palette = await remember(palettes, MOST_PALETTES, settings.themeKey, () => createPalette(settings, highlighter))
  if (palette.size() > MOST_SCOPE_PATHS) {
    palettes.delete(settings.themeKey)
    // A grammar remembers every scope name too.
    grammars.clear()
  }
  return palette
}

export function getGrammar(lang: string, embeds: string[], settings: Settings): Promise<IGrammar> {
  return remember(grammars, MOST_GRAMMARS, `${settings.grammarKey} ${lang} ${embeds}`, async () => {
    const [{ engine }, needed] = await Promise.all([start(), grammarsFor(lang, embeds, settings)])
    // Most of what a block seems to embed makes no difference to its grammar.
    const key = [settings.grammarKey, lang, ...needed.map((grammar) => grammar.name)].join()
    return remember(grammars, MOST_GRAMMARS, key, async () => createGrammar(lang, needed, engine))
  })
}
