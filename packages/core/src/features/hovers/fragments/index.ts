/** Completes a fence that is no whole program, out of sight, as rustdoc does. */

import { completeC } from '../../../../../toolchains/src/languages/c/fragment.js'
import { completeGo } from '../../../../../toolchains/src/languages/go/fragment.js'
import { completeRust } from '../../../../../toolchains/src/languages/rust/fragment.js'
import type { Server } from '../../../../../toolchains/src/lsp/types.js'
import type { Listing } from '../../../format/listing.js'
import { addProbe } from '../../checks/masks.js'

/** Adds hidden lines to the listing, which already holds the fence's context. */
export async function completeFragment(listing: Listing, lang: string, server: Server): Promise<void> {
  if (lang === 'rust') await completeRust(listing, server)
  else if (lang === 'go') await completeGo(listing, server)
  else if (lang === 'c' || lang === 'cpp') await completeC(listing, lang)
  else if (lang === 'python') addProbe(listing)
}
