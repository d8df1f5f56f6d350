/** jdtls repeats a type that it does not know, and says `Object` for one that it could not infer. */
import type { Answer, CodeError } from '../../lsp/types.js'
import type { CodeLine, CodeRange } from '../code.js'
import { textOf } from '../code.js'
import { codeTokensOf, wordsOf } from './tokens.js'

export function findGuesses(
  lines: CodeLine[],
  errorAt: (range: CodeRange) => CodeError | undefined,
): (name: CodeRange, answer: Answer) => boolean {
  const tokens = codeTokensOf(textOf(lines))
  const unknownTypes = new Set<string>()
  const declaredAsObject = new Set<string>()
  let hasError = false
  for (const [at, { text, line, start }] of tokens.entries()) {
    const error = errorAt({ line: lines[line] as CodeLine, start, end: start + text.length })
    hasError ||= error !== undefined && !lines[line]?.probe
    if (error?.message.endsWith(`${text} cannot be resolved to a type`)) unknownTypes.add(text)
    if (tokens[at - 1]?.text === 'Object') declaredAsObject.add(text)
  }

  return ({ line, start, end }, { signature }) => {
    if (!hasError) return false
    const name = line.text.slice(start, end)
    if (name === 'var' && signature === 'java.lang.Object') return true
    if (signature === `Object ${name}` && !declaredAsObject.has(name)) return true
    return wordsOf(codeTokensOf(signature)).some((word) => unknownTypes.has(word))
  }
}
