/** Clang takes a type that it does not know for `int`, and goes on saying so where no error is. */

import type { Answer, CodeError } from '../../lsp/types.js'
import type { CodeLine, CodeRange } from '../code.js'
import { isWord, type Token, tokensOf } from './tokens.js'

const ENDS_CLAUSE = /^(?:[;{}()[\]=:]$|#)/
const BEFORE_DECLARED = /^(?:[*&>]|&&)$/
const DECLARED = /\b\w+(?=[([]| =|$)/
const IMPLICIT = /implicit-(?:function|int$)|implicit_function|missing_type_specifier/

export function findGuesses(
  lines: CodeLine[],
  errorAt: (range: CodeRange) => CodeError | undefined,
): (name: CodeRange, answer: Answer) => boolean {
  /** By name: what its signature holds if it is the guess, and not another thing of that name. */
  const doubted = new Map<string, RegExp>()
  /** The lines on which an `auto` may be deduced from a guess. */
  const unsure = new Set<CodeLine>()
  /** The name before each open parenthesis. */
  const callers: (string | undefined)[] = []
  const declaredAsInt = new Set<string>()
  let clause: Token[] = []
  let angles = 0
  /** The guess that the declaration so far rests on, for the `b` of `box_t a, b;`. */
  let shared: RegExp | undefined

  function endClause(): void {
    const [before, last] = [clause.at(-2)?.text, clause.at(-1)?.text ?? '']
    const isDeclaration = isWord(last) && (isWord(before) || BEFORE_DECLARED.test(before ?? ''))
    const errors = (isDeclaration ? clause.slice(0, -1) : clause).flatMap((token) => errorAt(token) ?? [])
    const fault = errors.find(({ code }) => isDeclaration || code?.startsWith('unknown_typename'))
    if (shared && isWord(last) && callers.length === 0) doubted.set(last, shared)
    if (!fault) return
    // Where it suspects a typo, it goes on with the name that it suggests.
    const guess = fault.code?.endsWith('_suggest') ? /^/ : /\bint\b/
    if (callers.length === 0) shared = guess
    const names = [isDeclaration ? last : undefined, callers.at(-1)]
    for (const name of names) if (name) doubted.set(name, guess)
  }

  for (const token of tokensOf(lines)) {
    const { text } = token
    if (isWord(text) && IMPLICIT.test(errorAt(token)?.code ?? '')) doubted.set(text, /\bint\b/)
    if (clause.at(-1)?.text === 'int') declaredAsInt.add(text)
    if (doubted.has(text)) unsure.add(token.line)
    if (ENDS_CLAUSE.test(text) || (text === ',' && angles <= 0)) {
      endClause()
      // In `f(nope * 2)` nothing is declared, so only a name that follows a type counts.
      if (text === '(') callers.push(clause.length > 1 ? clause.at(-1)?.text : undefined)
      if (text === ')') callers.pop()
      if (/^[;{}=]$/.test(text)) shared = undefined
      clause = []
      angles = 0
    } else {
      angles += Number(text === '<') - Number(text === '>')
      clause.push(token)
    }
  }

  return ({ line, start, end }, answer) => {
    const name = line.text.slice(start, end)
    if (name === 'auto' || name === 'decltype') return unsure.has(line)
    // C's guess at an unknown function, which gets no error of its own when its arguments have one.
    if (answer.signature === `int ${name}()` && !answer.docs && !declaredAsInt.has(name)) return true
    // A keyword in a declaration answers for what is declared.
    const declared = DECLARED.exec(answer.signature)?.[0] ?? name
    return (doubted.get(name) ?? doubted.get(declared))?.test(answer.signature) === true
  }
}

/** Near a macro that it cannot expand, clangd takes any word for whatever that declares. */
export const mayDefine = (line: string, word: string): boolean => line.includes(word)
