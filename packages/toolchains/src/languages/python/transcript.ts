/** The code of a session at Python's prompt, read as doctest reads it. */
import { addedLine, blanked, type CodeLine, isOwn, withoutStart } from '../code.js'
import { KNOWN_ERROR } from './known-error.js'
import { goesOn, statementsIn } from './statements.js'

const PROMPT = /^\s*>>>(?!>) ?/
const MORE = /^\s*\.\.\.(?: |$)/
const TRACEBACK = /^\s*Traceback \((?:most recent call last|innermost last)\):/
/** Many manuals leave the traceback out. */
const EXCEPTION = /^\s*(?:[\w.]+Error|[\w.]*Exception|StopIteration|KeyboardInterrupt|SystemExit)(?::|$)/
const OF_NAME = /\b(?:Name|UnboundLocal|Attribute|Import|ModuleNotFound)Error\b/
const CANNOT_PARSE = /^\s*(?:Syntax|Indentation|Tab)Error\b/
const SKIPPED = /#\s*doctest:.*\+SKIP\b/
const NEVER_REACHED = 'its end is never reached: a statement exits, or raises with no traceback shown'

interface Statement {
  /** With their prompts. */
  lines: CodeLine[]
  output: string[]
}

/** It belongs to the fence of `line`, but its errors are nobody's. */
const addedAt = ({ section }: CodeLine, text: string): CodeLine => ({ ...addedLine(text), section, isForgiven: true })

function statementsOf(lines: CodeLine[]): Statement[] {
  const statements: Statement[] = []
  for (const line of lines) {
    const last = statements.at(-1)
    if (PROMPT.test(line.text)) statements.push({ lines: [line], output: [] })
    else if (last?.output.length === 0 && MORE.test(line.text)) last.lines.push(line)
    else last?.output.push(line.text)
  }
  return statements
}

function codeOf({ lines, output }: Statement): CodeLine[] {
  const code = lines.map((line, index) => withoutStart(line, (index ? MORE : PROMPT).exec(line.text)?.[0].length ?? 0))
  const raises = output.some((text) => TRACEBACK.test(text)) || EXCEPTION.test(output[0] ?? '')
  if (output.some((text) => CANNOT_PARSE.test(text))) return code.map(blanked)
  const isSkipped = code.some(({ text }) => SKIPPED.test(text))
  if (!raises && !isSkipped) return code
  // The session goes on after an exception. A checker would pass over all that follows a bare `raise`.
  const indented = code.map((line) => ({
    ...line,
    text: ` ${line.text}`,
    spans: [{ text: ' ', kind: 'code' as const, scopes: [] }, ...line.spans],
    shift: (line.shift ?? 0) - 1,
    isForgiven: isSkipped || output.some((text) => OF_NAME.test(text)),
    raises,
  }))
  const first = lines[0] as CodeLine
  return [addedAt(first, 'try:'), ...indented, addedAt(first, 'except BaseException: pass')]
}

/** Above the last statement, which may well exit. Many manuals put `>>>` on each line of a statement. */
function withProbe(code: CodeLine[]): CodeLine[] {
  const last = statementsIn(code)
    .filter((line, at, all) => !goesOn(line) && !all[at - 1]?.text.startsWith('@'))
    .slice(1)
    .at(-1)
  if (!last || !code.some(isOwn)) return code
  return code.toSpliced(code.indexOf(last), 0, { ...addedAt(last, KNOWN_ERROR), probe: NEVER_REACHED })
}

export function readTranscript(lines: CodeLine[], isNamed: boolean): CodeLine[] | undefined {
  const first = lines.find(({ text }) => !/^\s*(?:#|$)/.test(text))
  if (!isNamed && !PROMPT.test(first?.text ?? '')) return undefined
  const code = withProbe(statementsOf(lines).flatMap(codeOf))
  // At the prompt, `_` is the last value that was printed.
  const user = code.find(({ text }) => /\b_\b/.test(text))
  return user ? [addedAt(user, '_ = eval("")'), ...code] : code
}
