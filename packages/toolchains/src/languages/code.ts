/** The lines that a language makes a program of, and what languages share in doing so. */
import { groupBy } from '../../../util/src/group.js'

/** A piece of a line, as its grammar cuts it. */
export interface CodeSpan {
  text: string
  kind: 'code' | 'comment' | 'string'
  /** TextMate's, for what `kind` does not tell. */
  scopes: readonly string[]
}

export interface CodeLine {
  text: string
  /** A line that we add has none. */
  spans: CodeSpan[]
  /** The fence itself, one that it continues, the prelude, or our wrapper. That decides who reports the line's errors. */
  origin: 'own' | 'earlier' | 'prelude' | 'added'
  /** Equal for the lines of one fence, or of the prelude. */
  section: number
  /** Its line number in that fence or prelude, from 1. */
  row: number
  /** The caller's way back to what the author wrote. A copy of the line keeps it. */
  source?: unknown
  /** The line is wrong on purpose. If the server finds no error in it, the fence is not checked, for this reason. */
  probe?: string
  /** How many characters at its start are gone, such as a prompt. */
  shift?: number
  /** The author says that it fails, or is not to be run. */
  isForgiven?: boolean
  /** The author says that it fails, but not for an unknown name. */
  raises?: boolean
}

/** From one offset of a line up to another. */
export interface CodeRange {
  line: CodeLine
  start: number
  end: number
}

export const isOwn = ({ origin }: CodeLine): boolean => origin === 'own'

export const textOf = (lines: CodeLine[]): string => lines.map(({ text }) => text).join('\n')

export const addedLine = (text: string): CodeLine => ({ text, spans: [], origin: 'added', section: -1, row: 0 })

/** A line that we write for one of the context. Its errors stay the context's. */
export function standIn(text: string, line: CodeLine | undefined): CodeLine {
  return line && !isOwn(line) ? { ...addedLine(text), origin: line.origin, row: line.row } : addedLine(text)
}

/** Spaces in its place, for a line that cannot stand where the context has put it. */
export const blanked = (line: CodeLine): CodeLine => ({ ...line, text: ' '.repeat(line.text.length), spans: [] })

/** The line without its first `count` characters. */
export function withoutStart(line: CodeLine, count: number): CodeLine {
  if (count === 0) return line
  let left = count
  const spans = line.spans.flatMap((span) => {
    const text = span.text.slice(left)
    left = Math.max(0, left - span.text.length)
    return text ? { ...span, text } : []
  })
  return { ...line, text: line.text.slice(count), spans, shift: (line.shift ?? 0) + count }
}

export const indentOf = ({ text }: CodeLine): number => text.search(/\S|$/)

/** Takes `margin` characters of indentation from each line that has them. */
export const dedent = (lines: CodeLine[], margin: number): CodeLine[] =>
  lines.map((line) => withoutStart(line, Math.min(margin, indentOf(line))))

/** The prelude, each earlier fence, and the fence itself. */
export const bySection = (lines: CodeLine[]): CodeLine[][] => [...groupBy(lines, ({ section }) => section).values()]

/** For lines that count only at the top of a file. `pick` finds them in one section. They are copied to the top, and blanked where they stood. */
export function hoist(lines: CodeLine[], pick: (section: CodeLine[]) => CodeLine[]): CodeLine[] {
  const picked = new Set(lines.every(isOwn) ? [] : bySection(lines).flatMap(pick))
  return [
    ...[...picked].map(({ text }) => addedLine(text)),
    ...lines.map((line) => (picked.has(line) ? blanked(line) : line)),
  ]
}

/** Something at the top level, on whole lines. */
export interface Declaration {
  first: CodeLine
  last: CodeLine
  names: string[]
}

/** A later fence may declare a name anew, as each may have its `main`. Gives the lines without the older declarations. */
export function withoutReplaced(lines: CodeLine[], declarations: Declaration[]): CodeLine[] {
  /** By name, the last section that declares it. */
  const newest = new Map<string, number>()
  const dropped = new Set<CodeLine>()
  for (const [index, { first, last, names }] of [...declarations.entries()].reverse()) {
    const isReplaced = names.some((name) => (newest.get(name) ?? first.section) !== first.section)
    const sharesLine = declarations[index - 1]?.last === first || declarations[index + 1]?.first === last
    if (!isReplaced) for (const name of names) newest.set(name, first.section)
    else if (!sharesLine)
      for (const line of lines.slice(lines.indexOf(first), lines.indexOf(last) + 1)) dropped.add(line)
  }
  return lines.filter((line) => isOwn(line) || !dropped.has(line))
}
