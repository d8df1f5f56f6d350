import { lazy } from '../base/lazy.js'
import type { Scanner } from '../scan/types.js'
import type { Meta } from '../settings/meta.js'
import type { Settings } from '../settings/options.js'
import { type Highlighted, highlight } from './pre.js'

const loadTransformers = lazy(() => import('./transformers.js'))

/** Colours the shown lines: directly, or through Shiki's tree builder where there are transformers. */
export async function highlightLines(
  lines: string[],
  lang: string,
  meta: Meta,
  scan: Scanner,
  settings: Settings,
): Promise<Highlighted> {
  if (settings.transformers.length === 0) return highlight(await scan(lines), settings.columns)
  return (await loadTransformers()).highlightWithTransformers(lines, lang, meta.raw, scan, settings)
}
