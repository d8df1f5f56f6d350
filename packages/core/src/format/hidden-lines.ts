/** rustdoc's way to keep a line of an example out of sight: `# use std::fmt;`. */
import { type HookedNote, hide, type Line, type Listing, rescan } from './listing.js'

/** Strings are no exception, which is why `##` exists. */
const HIDDEN = /^\s*#(?: |\s*$)/
const ESCAPED = /^\s*##/

/** Read a second time, the `# a` that `## a` has become would be hidden. */
const unescaped = new WeakSet<Line>()

/** Hides those lines, and leaves their code in its columns. Returns the notes that this has left without a hook. */
export async function hideRustdocLines(listing: Listing): Promise<HookedNote[]> {
  const marked = listing.lines.filter(
    (line) => !unescaped.has(line) && (HIDDEN.test(line.text) || ESCAPED.test(line.text)),
  )
  if (marked.length === 0) return []
  const hidden = new Set(marked.filter(({ text }) => HIDDEN.test(text)))
  for (const line of marked) {
    line.text = line.text.replace('#', hidden.has(line) ? ' ' : '')
    unescaped.add(line)
  }
  await rescan(listing)
  // `hide` takes a hook on a blank line for one on the code below, so a bare `#` loses no note.
  return hide(listing, hidden)
}
