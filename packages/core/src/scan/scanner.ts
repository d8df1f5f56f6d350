import { lazy } from '../../../util/src/lazy.js'
import type { Settings } from '../settings/options.js'
import { diffScanner } from './diff.js'
import { embeddedLanguages } from './languages.js'
import type { Scan, Scanner, Scope } from './types.js'

/** Late, so that a build served from the cache never loads Shiki. */
const loadTokenizer = lazy(() => import('./tokenize.js'))
const loadCache = lazy(() => import('../../../toolchains/src/project/cache.js'))

/** A scanner for the block `source` in the language with id `lang`. */
export function openScanner(lang: string, source: string, settings: Settings, isDiff = false): Scanner {
  if (isDiff) return diffScanner(openScanner(lang, source, settings))
  const { cache, themeKey, grammarKey } = settings
  const embeds = embeddedLanguages(source, lang, settings.hookForms)
  const open = lazy(async () => (await loadTokenizer()).createScanner(lang, embeds, settings))
  const scan: Scanner = async (lines) => (await open())(lines)
  if (cache === undefined) return scan
  return async (lines) => {
    const { cached } = await loadCache()
    return unpack(await cached(cache, [themeKey, grammarKey, lang, embeds, lines], async () => pack(await scan(lines))))
  }
}

/** A scan with each scope stored once. */
interface Packed extends Pick<Scan, 'frame'> {
  scopes: Scope[]
  lines: [inComment: boolean, spans: [text: string, scope: number][]][]
}

function pack({ frame, lines }: Scan): Packed {
  const scopes = new Map<Scope, number>()
  const indexOf = (scope: Scope): number => scopes.get(scope) ?? scopes.set(scope, scopes.size).size - 1
  const packed: Packed['lines'] = lines.map(({ inComment, spans }) => [
    inComment,
    spans.map(({ text, scope }) => [text, indexOf(scope)]),
  ])
  return { frame, scopes: [...scopes.keys()], lines: packed }
}

function unpack({ frame, scopes, lines }: Packed): Scan {
  return {
    frame,
    lines: lines.map(([inComment, spans]) => ({
      inComment,
      spans: spans.map(([text, index]) => ({ text, scope: scopes[index] as Scope })),
    })),
  }
}
