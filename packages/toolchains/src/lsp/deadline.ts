/** How long a server may take: to say anything at all, and for all the names of a real file. In milliseconds. */
import type { Query } from './types.js'

const USUAL_TIMEOUT = 30_000
/** A file gets the usual timeout for this many names, which is about 2,000 lines. */
const NAMES_PER_TIMEOUT = 5000
const MOST_TIMEOUTS = 4

/** The longer of an example's timeout and the environment's, if there is either. */
export const givenTimeout = (ofExample = 0): number | undefined =>
  Math.max(ofExample, Number(process.env.CODENOTES_SERVER_TIMEOUT) || 0) || undefined

/** With no word from a server for this long, it is taken to hang. */
export const hangTimeout = (ofExample = 0): number => Math.max(ofExample, givenTimeout() ?? USUAL_TIMEOUT)

/** Only a site's files have one. A check has none, since the author relies on it. */
export function fileTimeout({ path, isInSite, isCheck, positions }: Query): number | undefined {
  if (!path || !isInSite || isCheck) return undefined
  const timeouts = Math.min(Math.ceil(positions.length / NAMES_PER_TIMEOUT), MOST_TIMEOUTS)
  return givenTimeout() ?? USUAL_TIMEOUT * Math.max(1, timeouts)
}
