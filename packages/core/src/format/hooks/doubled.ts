/** A hook is often added to a line that has a comment, behind a mark of its own: `# type: ignore # @1`. */
import type { Comment, Part } from './comments.js'
import type { HookSyntax } from './syntax.js'

/** Only the comment's own mark counts, since any other may be its last word: `# divides with //`. */
function marksOf({ start, bodyStart, bodyEnd, end }: Part, line: string, isBlock: boolean): string[] {
  const opener = line.slice(start, bodyStart).trim()
  // Examples in a block comment have line comments of their own.
  if (isBlock || end > bodyEnd) return opener === '' || opener.includes('*') ? ['//'] : []
  return opener ? [opener, /^(?:\/\/|--|[#;%])/.exec(opener)?.[0] ?? opener] : []
}

function splitPart(part: Part, line: string, marks: string[], syntax: HookSyntax): Part[] {
  const body = line.slice(part.bodyStart, part.bodyEnd)
  if (!marks.some((mark) => body.includes(mark))) return [part]
  const hooks = syntax.endingWords(line, part.bodyStart, part.bodyEnd)
  const pieces = [{ ...part }]
  let next = 0
  let lastWordEnd: number | undefined
  for (const { 0: word, index } of body.matchAll(/\S+/g)) {
    const start = part.bodyStart + index
    while ((hooks[next]?.end ?? Infinity) <= start) next++
    const hookStart = hooks[next]?.start ?? Infinity
    const mark = line.slice(start, Math.min(start + word.length, hookStart))
    const piece = pieces.at(-1) as Part
    if (!marks.includes(mark)) lastWordEnd = start + word.length
    // With nothing before it, it only lengthens the mark.
    else if (lastWordEnd === undefined) piece.bodyStart = start + mark.length
    // With nothing after it, it closes the comment.
    else if (!line.slice(start + mark.length, part.bodyEnd).trim()) piece.bodyEnd = start
    else {
      piece.bodyEnd = lastWordEnd
      piece.end = lastWordEnd
      pieces.push({
        row: part.row,
        start,
        bodyStart: start + mark.length,
        bodyEnd: part.bodyEnd,
        end: part.bodyEnd,
        isInner: true,
      })
      lastWordEnd = mark === word ? undefined : start + word.length
    }
  }
  return pieces
}

/** The comment, and each one that a repeated mark begins inside it. */
export function splitAtMarks(comment: Comment, lines: readonly string[], syntax: HookSyntax): Comment[] {
  const isBlock = comment.length > 1
  const inner: Comment[] = []
  const outer = comment.map((part) => {
    const line = lines[part.row] as string
    const [first = part, ...rest] = splitPart(part, line, marksOf(part, line, isBlock), syntax)
    for (const piece of rest) inner.push([piece])
    // Going whole, a block comment would take those inside it along.
    return rest.length > 0 && (isBlock || part.end > part.bodyEnd) ? { ...first, holdsMore: true } : first
  })
  return [outer, ...inner]
}
