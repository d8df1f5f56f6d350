/** Completes a fence that is no whole program, out of sight, as rustdoc does. */

import type { Listing } from '../../../format/listing.js'
import { addProbe } from '../masks.js'
import type { Server } from '../servers/types.js'
import { completeC } from './c.js'
import { completeGo } from './go.js'
import { completeRust } from './rust.js'

/** Adds hidden lines to the listing, which already holds the fence's context. */
export async function completeFragment(listing: Listing, lang: string, server: Server): Promise<void> {
  if (lang === 'rust') await completeRust(listing, server)
  else if (lang === 'go') await completeGo(listing, server)
  else if (lang === 'c' || lang === 'cpp') await completeC(listing, lang)
  else if (lang === 'python') addProbe(listing)
}
