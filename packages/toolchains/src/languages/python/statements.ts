/** Where the statements of some Python begin. */
import type { CodeLine } from '../code.js'

export const isCode = ({ text }: CodeLine): boolean => !/^\s*(?:#|$)/.test(text)

/** The lines that begin a statement, and do not go on inside a bracket or a string, or after a backslash. */
export function statementsIn(lines: CodeLine[]): CodeLine[] {
  let depth = 0
  let isJoined = false
  return lines.filter((line) => {
    const [first] = line.spans
    const isInString = first?.kind === 'string' && !first.scopes.some((scope) => /\.begin\b|^storage\./.test(scope))
    const begins = depth <= 0 && !isJoined && !isInString && isCode(line)
    const code = line.spans.flatMap(({ kind, text }) => (kind === 'code' ? text : [])).join('')
    depth += (code.match(/[([{]/g)?.length ?? 0) - (code.match(/[)\]}]/g)?.length ?? 0)
    isJoined = code.endsWith('\\')
    return begins
  })
}

/** No other statement may stand right above such a line. */
export const goesOn = ({ text }: CodeLine): boolean => /^(?:\s|(?:else|elif|except|finally)\b)/.test(text)
