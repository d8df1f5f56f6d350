/** The steps for hovers. Their code is loaded only for a block that gets some. */
import { lazy } from '../base/lazy.js'
import { FENCE, type Mistake, quote, warning } from '../base/mistakes.js'
import type { Whole } from '../format/pieces/excerpt.js'
import type { Stamp } from '../hovers/types.js'
import type { Highlighted } from '../render/pre.js'
import { serverFor } from '../settings/hovers.js'
import type { Language } from '../settings/languages.js'
import type { Settings } from '../settings/options.js'
import type { Block, Rendered } from './types.js'

const load = lazy(async () => ({ ...(await import('./hovered.js')), ...(await import('../render/hovers.js')) }))

interface Asked {
  /** Less its hidden lines, and with the notes and signatures that the server adds. */
  whole: Whole
  placeHovers(highlighted: Highlighted, margin: number): Promise<Pick<Rendered, 'hovers' | 'hoverable'>>
}

export async function askServer(
  given: Whole,
  block: Block,
  language: Language,
  settings: Settings,
  mistakes: Mistake[],
): Promise<Asked> {
  const server = serverFor(block.lang, block.meta, settings)
  if (!server) {
    const reason = `This fence asks for hovers, but \`hovers.servers\` has none for ${quote(language.name)}.`
    if (settings.hovers && block.meta.hovers && !block.meta.asWritten)
      mistakes.push(warning('no-server', FENCE, reason))
    return { whole: given, placeHovers: async () => ({}) }
  }
  const { withHovers, placeHovers } = await load()
  const lang = language.id
  const whole = await withHovers(given, { block, lang, server }, settings, mistakes)
  return { whole, placeHovers: (highlighted, margin) => placeHovers(whole, highlighted, { lang, margin }, settings) }
}

/** What the answers of all servers depend on, for a host that keeps rendered pages. */
export async function projectStamps({ hovers }: Settings): Promise<Stamp[]> {
  if (!hovers) return []
  const { stampFor } = await import('../hovers/ask.js')
  const occasion = {}
  return [...hovers.servers].map(([lang, server]) => stampFor(server, lang, occasion))
}
