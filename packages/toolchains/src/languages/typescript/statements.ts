/** The top level of a script, as far as its grammar's spans tell. */
import { type CodeLine, textOf } from '../code.js'

export const spaces = (text: string): string => text.replace(/[^\n]/g, ' ')

/** Its text with spaces for comments, and `"` for each character of a string. All else keeps its offset. */
export function codeOf(lines: CodeLine[]): string {
  const maskLine = ({ text, spans }: CodeLine): string => {
    const masked = spans.map(({ text, kind }) =>
      kind === 'code' ? text : (kind === 'string' ? '"' : ' ').repeat(text.length),
    )
    // Spans may go on after the text, where a hook was cut out.
    return spans.length > 0 ? masked.join('').slice(0, text.length).padEnd(text.length) : text
  }
  return lines.map(maskLine).join('\n')
}

/** For each offset, how many brackets are open before it. */
export function depthsIn(code: string): number[] {
  let depth = 0
  return code.split('').map((character) => {
    if ('([{'.includes(character)) return depth++
    return ')]}'.includes(character) ? --depth : depth
  })
}

/** `code` with spaces for all that lies deeper than `most` brackets. */
export function outlineOf(code: string, most: number): string {
  const depths = depthsIn(code)
  return code.replace(/[^\n]/g, (character, offset: number) => ((depths[offset] ?? 0) > most ? ' ' : character))
}

/** `text` has as many lines as `lines`. */
export function withText(lines: CodeLine[], text: string): CodeLine[] {
  const texts = text.split('\n')
  return lines.map((line, index) => (texts[index] === line.text ? line : { ...line, text: texts[index] ?? '' }))
}

/** Puts spaces from each offset up to the next. */
export function blankOut(lines: CodeLine[], ranges: [start: number, end: number][]): CodeLine[] {
  let text = textOf(lines)
  for (const [start, end] of ranges) text = text.slice(0, start) + spaces(text.slice(start, end)) + text.slice(end)
  return withText(lines, text)
}
