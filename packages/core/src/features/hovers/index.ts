/** The step for hovers. The rest of this folder is loaded only for a block that gets some. */

import type { Fingerprint } from '../../../../toolchains/src/lsp/types.js'
import { lazy } from '../../../../util/src/lazy.js'
import { FENCE, type Mistake, quote, warning } from '../../base/mistakes.js'
import type { Block } from '../../format/block.js'
import type { Listing } from '../../format/listing.js'
import type { ReadLines } from '../../program/context.js'
import type { Highlighted } from '../../render/pre.js'
import type { Language } from '../../settings/languages.js'
import { asksForServer, type SettingsWithHovers, serverFor } from '../../settings/servers.js'
import type { PlacedHovers } from './place.js'

export type { PlacedHovers }

const loadServers = lazy(() => import('../../../../toolchains/src/servers/query.js'))
const load = lazy(async () => ({ ...(await import('./consult.js')), ...(await import('./place.js')) }))

/** Lets the block's server load its project while we load grammars. With a cache, no server may be needed. */
export async function warmUpServer(block: Block, language: Language, settings: SettingsWithHovers): Promise<void> {
  const server = settings.cache === undefined && !block.onlyAnnotated && serverFor(block.lang, block.meta, settings)
  if (server) (await loadServers()).warmUp(server, language.id, block.batch ?? {})
}

/** May hide lines and add notes. Returns the later step that puts the answers on the tokens. */
export async function askForHovers(
  listing: Listing,
  block: Block,
  { language, read }: { language: Language; read: ReadLines },
  settings: SettingsWithHovers,
  mistakes: Mistake[],
): Promise<((code: Highlighted) => Promise<PlacedHovers>) | undefined> {
  const server = serverFor(block.lang, block.meta, settings)
  if (!server) {
    const reason = `This fence asks for hovers or a check, but \`hovers.servers\` has none for ${quote(language.name)}.`
    if (settings.hovers && asksForServer(block.meta) && !block.meta.asWritten)
      mistakes.push(warning('no-server', FENCE, reason))
    return undefined
  }
  const { consult, placeHovers } = await load()
  const lang = language.id
  const answered = await consult(listing, { block, lang, server, read }, settings, mistakes)
  if (settings.bootstrap && answered.length > 0) {
    const reason =
      "With `markup: 'bootstrap'` readers get no hovers, since only our script can open them. To only check a fence, write `hovers=false diagnostics=throw`."
    mistakes.push({ ...warning('bootstrap-limit', FENCE, reason), isShared: true })
  }
  return (code) => placeHovers(answered, code, { block, lang, root: server.root }, settings)
}

/** What the answers of all servers depend on, for a host that keeps rendered pages. */
export async function projectFingerprints({ hovers }: SettingsWithHovers): Promise<Fingerprint[]> {
  if (!hovers) return []
  const { fingerprintFor } = await loadServers()
  const batch = {}
  return [...hovers.servers].map(([lang, server]) => fingerprintFor(server, lang, batch))
}
