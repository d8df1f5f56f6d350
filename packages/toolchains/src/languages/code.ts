/** What the languages share in dealing with a fence's context. */
import { addedLine, isOwn, type Line } from '../../../core/src/format/listing.js'

/** The prelude, each earlier fence, and the fence itself. */
export function bySource(lines: Line[]): Line[][] {
  const groups: Line[][] = []
  for (const [index, line] of lines.entries()) {
    const above = lines[index - 1]
    if (above?.origin !== line.origin || above.fence !== line.fence) groups.push([])
    groups.at(-1)?.push(line)
  }
  return groups
}

/** A line that we write for one of the context. Its errors stay the context's. */
export function standIn(text: string, source: Line | undefined): Line {
  return source && !isOwn(source) ? { ...addedLine(text), origin: source.origin, row: source.row } : addedLine(text)
}

/** A later fence may define a name anew, as each may have its `main`. Gives the lines without the older ones. */
export function withoutReplaced<Part extends { first: Line; last: Line }>(
  lines: Line[],
  parts: Part[],
  nameOf: (part: Part) => string | undefined,
): Line[] {
  const newest = new Map(parts.map((part) => [nameOf(part), part.first]))
  const replaced = parts.flatMap((part, index) => {
    const { first, last } = part
    const name = nameOf(part)
    const newer = newest.get(name) as Line
    const sharesLine = parts[index - 1]?.last === first || parts[index + 1]?.first === last
    if (!name || sharesLine || (newer.origin === first.origin && newer.fence === first.fence)) return []
    return lines.slice(lines.indexOf(first), lines.indexOf(last) + 1)
  })
  const dropped = new Set(replaced.filter((line) => !isOwn(line)))
  return lines.filter((line) => !dropped.has(line))
}
