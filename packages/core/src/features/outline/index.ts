/** What a source declares. */
import type { Listing } from '../../format/listing.js'

export interface Declaration {
  name: string
  row: number
  /** How many others it lies in. */
  depth: number
}

export function findDeclarations(_listing: Listing): Declaration[] {
  return []
}
