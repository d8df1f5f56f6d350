/** Tells the code in a server's Markdown from its prose, without the cost of parsing it. */

export interface Piece {
  /** As written, with its last line break. */
  text: string
  /** What lies between the fences, if it is a fenced block. */
  code?: string
}

const OPENING = /^[ \t]*(`{3,}(?=[^`]*$)|~{3,})/
/** A span of code, or an escape, which may be of a backtick. Longer runs of backticks are too rare to pair. */
const INLINE = /\\.|(?<!`)(?:`[^`\n]+(?:\n[^`\n]+)?`|``(?!`)(?:[^`\n]|`(?!`))+``)(?!`)/g
const INDENTED = /(?<=^|\n\n)(?:(?: {4}|\t).*(?:\n|$))+/g

/** Stands for a piece of code in the prose that `rewriteProse` hands out. */
export const CODE = '\uE000\\d+\uE001'
const HELD = new RegExp(CODE, 'g')

/** Fenced blocks, and the prose between them. A block that is never closed runs to the end. */
export function piecesOf(markdown: string): Piece[] {
  const pieces: Piece[] = []
  let fence: string | undefined
  for (const line of markdown.split(/(?<=\n)/)) {
    const last = pieces.at(-1)
    const marks = OPENING.exec(line)?.[1]
    if (last && fence) {
      last.text += line
      if (marks?.startsWith(fence) && line.trim() === marks) fence = undefined
      else last.code += line
    } else if (marks) {
      fence = marks
      pieces.push({ text: line, code: '' })
    } else if (last && last.code === undefined) last.text += line
    else pieces.push({ text: line })
  }
  return pieces
}

export const joinPieces = (pieces: Piece[]): string => pieces.map(({ text }) => text).join('')
export const unescaped = (text: string): string => text.replace(/\\([!-/:-@[-`{-~])/g, '$1')

/** `rewrite` sees a `CODE` in place of all code, so it cannot change any by accident. */
export function rewriteProse(
  markdown: string,
  rewrite: (prose: string, codeAt: (mark: string) => string) => string,
): string {
  if (markdown.includes('\uE000')) return markdown
  const held: string[] = []
  const hold = (code: string): string => `\uE000${held.push(code) - 1}\uE001`
  const holdLines = (code: string): string => (code.endsWith('\n') ? `${hold(code.slice(0, -1))}\n` : hold(code))
  const codeAt = (mark: string): string => held[Number(mark.slice(1, -1))] as string
  const restore = (text: string): string => text.replace(HELD, (mark) => restore(codeAt(mark)))
  const prose = piecesOf(markdown).map(({ text, code }) =>
    code === undefined
      ? text.replace(INDENTED, holdLines).replace(INLINE, (span) => (span.startsWith('`') ? hold(span) : span))
      : holdLines(text),
  )
  return restore(rewrite(prose.join(''), codeAt))
}
