import type { Listing } from '../../../format/listing.js'
import type { Server } from '../servers/types.js'

export async function completeGo(_listing: Listing, _server: Server): Promise<void> {}
