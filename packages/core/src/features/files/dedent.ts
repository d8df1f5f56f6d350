/** A piece of a file loses the indentation that its lines share. */
import { isBlank, isShown, type Line, type Listing } from '../../format/listing.js'

function sharedMargin(lines: Line[]): number {
  const indents = lines.filter((line) => !isBlank(line)).map(({ text }) => /^[ \t]*/.exec(text)?.[0] ?? '')
  return indents.reduce((shared, indent) => {
    let length = 0
    while (length < shared.length && shared[length] === indent[length]) length++
    return shared.slice(0, length)
  }, indents[0] ?? '').length
}

export function dedent(listing: Listing): void {
  const shown = listing.lines.filter(isShown)
  const margin = sharedMargin(shown)
  for (const line of shown) line.margin = margin
  // A range counts the columns of the file.
  const moved = (column: number): number => Math.max(1, column - margin)
  listing.notes = listing.notes.map(({ target, ...note }) => ({
    ...note,
    target: target.kind === 'range' ? { ...target, first: moved(target.first), last: moved(target.last) } : target,
  }))
}
