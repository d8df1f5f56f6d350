import { loadEncodings } from '../../rehype/src/host.js'

export type { Decoded } from '../../rehype/src/host.js'
export const { decode, encodeHtml, guessedEncoding, LARGEST_SOURCE } = await loadEncodings()
