/** The rules for a language of which we know nothing. Its indentation may matter. */
import { bySection, type CodeLine, dedent, indentOf } from './code.js'

function withoutMargin(lines: CodeLine[]): CodeLine[] {
  const margin = lines.reduce((least, line) => (line.text.trim() ? Math.min(least, indentOf(line)) : least), Infinity)
  return dedent(lines, margin)
}

/** A fence that continues another may go on inside one of its blocks. */
export function complete(lines: CodeLine[]): CodeLine[] {
  return lines.some(({ origin }) => origin === 'earlier') ? lines : bySection(lines).flatMap(withoutMargin)
}
