/** A server that cannot resolve a name still answers, with `any` or `int`. Readers are not shown such answers. */

import { guessesInC } from '../../../../toolchains/src/languages/c/guesses.js'
import type { CodeError } from '../../../../toolchains/src/lsp/types.js'
import type { Line } from '../../format/listing.js'
import type { AnsweredName, Stretch } from './names.js'

function errorOn({ start, end }: Stretch, index: number, errors: CodeError[]): CodeError | undefined {
  return errors.find(
    (fault) =>
      (fault.start.line < index || (fault.start.line === index && fault.start.character < end)) &&
      (fault.end.line > index || (fault.end.line === index && fault.end.character > start)),
  )
}

/** `lines` are those that the server was given, which the positions of `errors` count. */
export function withoutGuesses(
  answered: AnsweredName[],
  errors: CodeError[],
  lines: Line[],
  lang: string,
): AnsweredName[] {
  if (errors.length === 0) return answered
  const indexes = new Map(lines.map((line, index) => [line, index]))
  const errorAt = (name: Stretch): CodeError | undefined => errorOn(name, indexes.get(name.line) as number, errors)
  const isGuess = lang === 'c' || lang === 'cpp' ? guessesInC(lines, errorAt) : undefined
  return answered.filter((name) => !errorAt(name) && !isGuess?.(name))
}
