/** Explains why text that a hook refers to is not a definition. */

import { error, type Mistake, quote } from '../../base/mistakes.js'
import type { ScannedLine } from '../../scan/types.js'
import { placeOf, type Source } from '../source.js'
import { type Candidate, firstCode, isDefinition } from './find.js'
import type { Unparsed } from './literal.js'

export function explainStrays(strays: Candidate[], source: Source, scanned: readonly ScannedLine[]): Mistake[] {
  const broken = strays.filter((stray) => !isDefinition(stray))
  // A broken definition also cuts the sound ones before it off from the end; they need no message.
  if (broken.length > 0) return broken.map((stray) => explainBroken(stray, source))
  const last = strays.at(-1)
  if (!last) return []
  const next = firstCode(source, scanned, last.end, source.text.length) ?? last.end
  const follows = /.*/.exec(source.text.slice(next))?.[0] ?? ''
  const reason = `Definition @${last.id} must stand at the end of the block, but ${quote(follows)} follows it. Move it below all code.`
  return [error('invalid-definition', placeOf(source, last.at), reason)]
}

function explainBroken({ id, at, end, parsed, row }: Candidate, source: Source): Mistake {
  const { reason, ruleId } = parsed as Unparsed
  const failure = placeOf(source, end)
  const ranOn =
    end >= source.text.length ||
    (failure.line > row + 1 && /^\W*@\d+\s*\{/.test(source.lines[failure.line - 1] as string))
  const advice = /[“”‘’]/.test(source.lines.slice(row, failure.line).join())
    ? 'It holds curly quotes, as a word processor makes them: retype them as straight quotes.'
    : ruleId === 'nesting-too-deep'
      ? 'Flatten it.'
      : ranOn
        ? 'Close its strings and its braces.'
        : `Write it as @${id}{content: "…"}.`
  return error(ruleId, ranOn ? placeOf(source, at) : failure, `Definition @${id} does not parse: ${reason}. ${advice}`)
}
