/** A language's own mark for a line of an example that stays out of sight, such as rustdoc's `# use std::fmt;`. */
import { knownLanguage } from '../../../toolchains/src/languages/index.js'
import { hide, type Line, type Listing, rescan } from './listing.js'

/** Read a second time, a line whose mark was escaped would be hidden. */
const alreadyRead = new WeakSet<Line>()

export async function hideMarkedLines(listing: Listing, lang: string): Promise<void> {
  const read = knownLanguage(lang)?.readHiddenLine
  const marked = listing.lines.flatMap((line) => {
    const found = alreadyRead.has(line) ? undefined : read?.(line.text)
    return found ? { line, ...found } : []
  })
  if (marked.length === 0) return
  for (const { line, text } of marked) {
    line.text = text
    alreadyRead.add(line)
  }
  await rescan(listing)
  // `hide` takes a hook on a blank line for one on the code below, so a bare mark loses no note.
  hide(
    listing,
    marked.flatMap(({ line, isHidden }) => (isHidden ? line : [])),
  )
}
