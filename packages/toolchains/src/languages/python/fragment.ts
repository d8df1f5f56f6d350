/** Python needs no wrapper. What it needs is care where a fence follows other code. */
import type { CodeError } from '../../lsp/types.js'
import { addedLine, bySection, type CodeLine, dedent, hoist, indentOf, isOwn } from '../code.js'
import { KNOWN_ERROR } from './known-error.js'
import { goesOn, isCode, statementsIn } from './statements.js'

export { readTranscript } from './transcript.js'

const FUTURE = /^from __future__ import [^(\\]*$/
const NEVER_REACHED = 'it is never reached: the code that it continues raises, exits or loops for ever'

/** Takes away each fence's margin, unless the fence may go on inside a block that the last one left open. */
function withoutMargins(lines: CodeLine[]): CodeLine[] {
  let [margin, isOpen] = [0, false]
  return bySection(lines).flatMap((section) => {
    const statements = statementsIn(section)
    const last = statements.at(-1)
    if (!last) return section
    const least = statements.reduce((found, line) => Math.min(found, indentOf(line)), Infinity)
    margin = isOpen ? Math.min(margin, least) : least
    const ending = section.findLast(isCode)?.spans.findLast(({ kind, text }) => kind !== 'comment' && text.trim())
    isOpen = last.origin !== 'prelude' && (indentOf(last) > margin || ending?.text.trimEnd().endsWith(':') === true)
    return dedent(section, margin)
  })
}

/** Checkers pass over code that is never reached, as after a `raise`. Then they miss the known error above it too. */
function withProbe(lines: CodeLine[]): CodeLine[] {
  const own = lines.find(isOwn)?.section
  const start = lines.findIndex(({ section }) => section === own)
  const first = lines.slice(start).find(isCode)
  // A fence may go on with a statement that the last one began.
  if (start <= 0 || !first || goesOn(first)) return lines
  return lines.toSpliced(start, 0, { ...addedLine(KNOWN_ERROR), probe: NEVER_REACHED })
}

export function complete(lines: CodeLine[]): CodeLine[] {
  return withProbe(hoist(withoutMargins(lines), (section) => section.filter(({ text }) => FUTURE.test(text))))
}

/** Errors only where a project is strict. A coroutine that nobody awaits is a real mistake. */
const UNUSED = /^report(?:Unused(?:Expression|Import|Variable|Function|Class|CallResult)|DuplicateImport)$/
const NEEDS_ASYNC = /^(?:"await" allowed only within|Use of "async" not allowed outside of) async function/
const UNKNOWN_NAME =
  /^report(?:UndefinedVariable|MissingImports)\b|is not a known attribute of module|unknown import symbol/

/** Whether the statement at `row` stands in no function and no class. */
function isAtTop(lines: CodeLine[], row: number): boolean {
  let indent = Infinity
  for (const line of statementsIn(lines.slice(0, row + 1)).reverse()) {
    if (indentOf(line) >= indent) continue
    if (/^\s*(?:def|class)\b/.test(line.text)) return false
    indent = indentOf(line)
  }
  return true
}

export function forgives({ code = '', message, start }: CodeError, lines: CodeLine[]): boolean {
  if (UNUSED.test(code)) return true
  if (lines[start.line]?.raises) return !UNKNOWN_NAME.test(`${code} ${message}`)
  const isInLambda = /\blambda\b/.test(lines[start.line]?.text.slice(0, start.character) ?? '')
  return NEEDS_ASYNC.test(message) && !isInLambda && isAtTop(lines, start.line)
}
