/** How the parts of a file are shown: in the order that the fence asks for, less their shared indentation, and apart. */
import type { ElementContent } from 'hast'
import { element } from '../../../../util/src/hast.js'
import { isBlank, isShown, type Line, type Listing } from '../../format/listing.js'
import type { Highlighted } from '../../render/pre.js'

function sharedMargin(lines: Line[]): number {
  const indents = lines.filter((line) => !isBlank(line)).map(({ text }) => /^[ \t]*/.exec(text)?.[0] ?? '')
  return indents.reduce((shared, indent) => {
    let length = 0
    while (length < shared.length && shared[length] === indent[length]) length++
    return shared.slice(0, length)
  }, indents[0] ?? '').length
}

function dedent(listing: Listing): void {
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

/** After the server has seen the lines in the file's own order. */
export function arrangeParts(listing: Listing): void {
  dedent(listing)
  // A hidden line stays above the next that is shown, where a hook on it belongs.
  let part = Number.MAX_SAFE_INTEGER
  const keyed = listing.lines.toReversed().map((line) => {
    part = line.part ?? part
    return { line, part }
  })
  listing.lines = keyed
    .reverse()
    .sort((a, b) => a.part - b.part)
    .map(({ line }) => line)
}

/** Each takes a row, and holds no text. Returns their number. */
export function drawGaps({ code, lineElements, origins }: Highlighted): number {
  const starts = new Set<ElementContent>(
    lineElements.filter((_, index) => origins[index - 1] && origins[index]?.part !== origins[index - 1]?.part),
  )
  if (!code || starts.size === 0) return 0
  code.children = code.children.flatMap((node) =>
    starts.has(node) ? [element('span', { className: ['codenotes-gap'] }), node] : node,
  )
  return starts.size
}
