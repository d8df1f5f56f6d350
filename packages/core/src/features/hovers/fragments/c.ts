import type { Listing } from '../../../format/listing.js'

export async function completeC(_listing: Listing, _lang: 'c' | 'cpp'): Promise<void> {}
