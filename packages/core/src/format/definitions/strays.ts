/** Explains why text that seems meant as a definition is not one. */
import { error, type Mistake, quote } from '../../base/mistakes.js'
import { isNestedFence, isString } from '../../scan/scopes.js'
import type { ScannedLine } from '../../scan/types.js'
import type { Hook } from '../hooks/find.js'
import type { Separated } from '../separate.js'
import { placeOf, type Source } from '../source.js'
import { KEYS } from './fields.js'
import { type Candidate, firstCode, isDefinition, isMarked, scopeOf } from './find.js'
import { isInComment, staysInComment } from './in-place.js'
import type { Unparsed } from './literal.js'

const FIRST_KEY = new RegExp(`@\\d+\\s*\\{\\s*["'“‘]?(?:${KEYS.join('|')})\\b`, 'y')

/** Not `@1 {a, b} are set`. */
function startsWithKey({ at, parsed }: Candidate, { text }: Source): boolean {
  FIRST_KEY.lastIndex = at
  return (
    FIRST_KEY.test(text) ||
    (parsed instanceof Map && parsed.size > 0 && !/\s/.test(text[text.indexOf('{', at) - 1] ?? ''))
  )
}

/** Errors for those that a hook refers to, and warnings for the others in comments. */
export function explainStrays(parts: Separated, hooks: Map<string, Hook[]>, source: Source): Mistake[] {
  const { strays, scannedSource: scanned, rows } = parts
  const defined = new Set(parts.definitions.map(({ id }) => id))
  const isMeantInPlace = (stray: Candidate): boolean =>
    isInComment(stray, source, scanned) && startsWithKey(stray, source)
  const referred = strays.filter((stray) => {
    const scope = scopeOf(stray, source, scanned)
    const standsAlone = (stray.beginsLine || stray.follows) && isMarked(stray, source, scanned)
    if (isString(scope) || isNestedFence(scope) || !(standsAlone || isMeantInPlace(stray))) return false
    // `// @1 {a, b} are set` is a hook with prose, when `@1` has its definition.
    if (defined.has(stray.id) && !isDefinition(stray)) return false
    return hooks.get(stray.id)?.some((hook) => rows[hook.row] !== stray.row && !hook.isForeign)
  })
  if (referred.length === 0) {
    return strays.filter(isMeantInPlace).map((stray) => ({ ...explain(stray, source, scanned), fatal: false }))
  }
  // A broken definition also cuts the sound ones before it off from the end; they need no message.
  const broken = referred.filter((stray) => !isDefinition(stray))
  return (broken.length > 0 ? broken : referred.slice(-1)).map((stray) => explain(stray, source, scanned))
}

function explain(stray: Candidate, source: Source, scanned: readonly ScannedLine[]): Mistake {
  const { id, at, end } = stray
  const place = placeOf(source, at)
  if (!isDefinition(stray)) return explainBroken(stray, source)
  if (!isInComment(stray, source, scanned)) {
    const next = firstCode(source, scanned, end, source.text.length) ?? end
    const follows = /.*/.exec(source.text.slice(next))?.[0] ?? ''
    const reason = `Definition @${id} must stand in a comment or at the end of the block, but ${quote(follows)} follows it. Move it below all code.`
    return error('invalid-definition', place, reason)
  }
  if (staysInComment(stray, source, scanned)) {
    return error(
      'missing-content',
      place,
      `In definition @${id}: it has no content. Add \`content: "…"\` or \`markdown: "…"\`.`,
    )
  }
  return error(
    'invalid-definition',
    place,
    `Definition @${id} runs on past its comment. Begin each of its lines with the comment's mark.`,
  )
}

export function explainBroken({ id, at, end, parsed, row }: Candidate, source: Source): Mistake {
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
