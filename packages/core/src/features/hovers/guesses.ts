/** A server that cannot resolve a name still answers, with `any` or `int`. Readers are not shown such answers. */
import type { Line } from '../../format/listing.js'
import type { AnsweredName } from './names.js'
import type { CodeError } from './servers/types.js'

function isCovered({ start, end }: AnsweredName, index: number, errors: CodeError[]): boolean {
  return errors.some(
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
  _lang: string,
): AnsweredName[] {
  if (errors.length === 0) return answered
  const indexes = new Map(lines.map((line, index) => [line, index]))
  return answered.filter((name) => !isCovered(name, indexes.get(name.line) as number, errors))
}
