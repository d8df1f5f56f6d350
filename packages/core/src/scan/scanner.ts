import { cached } from '../base/cache.js'
import { lazy } from '../base/lazy.js'
import type { Settings } from '../settings/options.js'
import { diffScanner } from './diff.js'
import { embeddedLanguages } from './languages.js'
import type { Look, Scan, Scanner } from './types.js'

/** Late, so that a build served from the cache never loads Shiki. */
const loadTokenizer = lazy(() => import('./tokenize.js'))

/** A scanner for the block `source` in the language with id `lang`. */
export function openScanner(lang: string, source: string, settings: Settings, isDiff = false): Scanner {
  if (isDiff) return diffScanner(openScanner(lang, source, settings))
  const { cache, themeKey, grammarKey } = settings
  const embeds = embeddedLanguages(source, lang, settings.hookForms)
  const open = lazy(async () => (await loadTokenizer()).createScanner(lang, embeds, settings))
  const scan: Scanner = async (lines) => (await open())(lines)
  if (cache === undefined) return scan
  return async (lines) =>
    unpack(await cached(cache, [themeKey, grammarKey, lang, embeds, lines], async () => pack(await scan(lines))))
}

/** A scan with each look stored once. */
interface Packed extends Pick<Scan, 'frame'> {
  looks: Look[]
  lines: [inComment: boolean, spans: [text: string, look: number][]][]
}

function pack({ frame, lines }: Scan): Packed {
  const looks = new Map<Look, number>()
  const indexOf = (look: Look): number => looks.get(look) ?? looks.set(look, looks.size).size - 1
  const packed: Packed['lines'] = lines.map(({ inComment, spans }) => [
    inComment,
    spans.map(({ text, look }) => [text, indexOf(look)]),
  ])
  return { frame, looks: [...looks.keys()], lines: packed }
}

function unpack({ frame, looks, lines }: Packed): Scan {
  return {
    frame,
    lines: lines.map(([inComment, spans]) => ({
      inComment,
      spans: spans.map(([text, index]) => ({ text, look: looks[index] as Look })),
    })),
  }
}
