/** Checks a definition's keys, and turns them into a note. */
import type { ElementContent } from 'hast'
import { groupBy } from '../../../../util/src/group.js'
import { suggest } from '../../../../util/src/suggest.js'
import { error, type Mistake, type Place, quote, warning } from '../../base/mistakes.js'
import type { Value } from '../../base/values.js'
import { type Popover, readPopover } from '../../settings/popover.js'
import { placeOf, type Source } from '../source.js'
import type { Definition } from './find.js'

export type Target =
  | { kind: 'lines'; count: number }
  | { kind: 'range'; first: number; last: number; place: Place }
  | { kind: 'match'; text: string; place: Place }

export type Content = { kind: 'text' | 'markdown' | 'html'; text: string } | { kind: 'nodes'; nodes: ElementContent[] }

/** A note as its author defined it. */
export interface NoteSpec {
  id: string
  place: Place
  target: Target
  content: Content
  title: string | undefined
  popover: Popover
  /** Which of several matches is meant. */
  occurrence?: { count: number; place: Place }
}

export const KEYS = ['content', 'markdown', 'title', 'range', 'match', 'occurrence', 'lines', 'options']

const isText = (value: Value): value is string => typeof value === 'string'
const isCount = (value: Value): value is number => Number.isInteger(value) && (value as number) >= 0
const isFromOne = (value: Value): value is number => isCount(value) && value > 0
const isRange = (value: Value): value is [number, number] | 'full_line' =>
  value === 'full_line' || (Array.isArray(value) && value.length === 2 && value.every(isCount))

export function readDefinitions(
  definitions: Definition[],
  source: Source,
  defaults: Popover,
  mistakes: Mistake[],
): NoteSpec[] {
  return [...groupBy(definitions, (definition) => definition.id)].map(([id, [first, ...repeats]]) => {
    for (const { at } of repeats) {
      const reason = `@${id} is defined twice. Give this definition another number.`
      mistakes.push(error('duplicate-id', placeOf(source, at), reason))
    }
    return readDefinition(first as Definition, source, defaults, mistakes)
  })
}

function readDefinition(
  { id, at, parsed }: Definition,
  source: Source,
  defaults: Popover,
  mistakes: Mistake[],
): NoteSpec {
  const placeOfKey = (key?: string): Place => placeOf(source, parsed.get(key ?? '')?.offset ?? at)
  const fail = (ruleId: string, key: string | undefined, reason: string): void => {
    mistakes.push(error(ruleId, placeOfKey(key), `In definition @${id}: ${reason}`))
  }
  const has = (key: string): boolean => (parsed.get(key)?.value ?? null) !== null

  function get<T extends Value>(key: string, holds: (value: Value) => value is T, wanted: string): T | undefined {
    const value = parsed.get(key)?.value ?? null
    if (holds(value)) return value
    if (value !== null) fail('invalid-value', key, `\`${key}\` must be ${wanted}.`)
    return undefined
  }

  function readTarget(): Target {
    const range = get('range', isRange, 'two whole numbers, such as (5, 12), or "full_line"')
    const match = get('match', (value): value is string => isText(value) && value !== '', 'a string that is not empty')
    const count = get('lines', isFromOne, 'a whole number from 1 up') ?? 1
    if (range && match) fail('invalid-value', 'match', 'give `range` or `match`, not both.')
    if (count > 1 && (match || Array.isArray(range))) {
      fail('invalid-value', 'lines', '`lines` is for full-line notes. Remove it, or the `range` or `match`.')
    }
    if (match) return { kind: 'match', text: match, place: placeOfKey('match') }
    if (!Array.isArray(range)) return { kind: 'lines', count }
    const [first, last] = range
    if (first > last)
      fail('invalid-range', 'range', `the range (${first}, ${last}) is reversed. Write (${last}, ${first}).`)
    return { kind: 'range', first: first || 1, last: last || 1, place: placeOfKey('range') }
  }

  function readContent(isHtml: boolean | undefined): Content {
    const content = get('content', isText, 'a string')
    const markdown = get('markdown', isText, 'a string')
    const text = markdown ?? content
    if (has('content') && has('markdown')) fail('invalid-value', 'markdown', 'give `content` or `markdown`, not both.')
    else if (text === undefined ? !has('content') && !has('markdown') : !text.trim()) {
      fail('missing-content', undefined, 'it has no content. Add `content: "…"` or `markdown: "…"`.')
    }
    return { kind: markdown !== undefined ? 'markdown' : isHtml ? 'html' : 'text', text: text ?? '' }
  }

  for (const key of parsed.keys()) {
    if (KEYS.includes(key)) continue
    const advice = suggest(key, KEYS, `Use ${KEYS.join(', ')}; popover options go inside \`options\`.`)
    mistakes.push(warning('unknown-key', placeOfKey(key), `In definition @${id}: unknown key ${quote(key)}. ${advice}`))
  }
  const options = get('options', (value) => value instanceof Map, 'in braces, such as {placement: "right"}')
  const own = readPopover(options ?? new Map(), (ruleId, reason, offset) => {
    const report = ruleId === 'unknown-option' ? warning : error
    mistakes.push(report(ruleId, placeOf(source, offset), `In definition @${id}: ${reason}`))
  })
  const popover = { ...defaults, ...own }
  if (own.delay) popover.delay = { ...defaults.delay, ...own.delay }
  const title = get('title', isText, 'a string') ?? popover.title
  const count = get('occurrence', isFromOne, 'a whole number from 1 up')
  const occurrence = count === undefined ? undefined : { count, place: placeOfKey('occurrence') }
  return {
    id,
    place: placeOfKey(),
    target: readTarget(),
    content: readContent(popover.html),
    title,
    popover,
    occurrence,
  }
}
