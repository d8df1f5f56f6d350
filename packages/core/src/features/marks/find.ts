/** Finds what a fence's `"text"` and `/pattern/` mark. */
import type { ShikiTransformer } from 'shiki/types'
import { withinTime } from '../../../../util/src/platform.js'
import { FENCE, type Mistake, quote, warning } from '../../base/mistakes.js'
import type { TextMark } from '../../format/listing.js'
import type { Highlighted } from '../../render/pre.js'
import { diffMarkOf } from '../../scan/diff.js'
import type { Meta } from '../../settings/meta.js'

/** A line's index, and offsets in it. */
type Match = [index: number, start: number, end: number]

const TAGS = new Map<string, TextMark['tag']>([
  ['', 'mark'],
  ['mark', 'mark'],
  ['ins', 'ins'],
  ['add', 'ins'],
  ['del', 'del'],
  ['rem', 'del'],
])
const SHIKIS_OWN = '@shikijs/transformers:meta-word-highlight'
/** For all the patterns of a block. Each has at least a moment, so that one runaway does not take the others along. */
const BUDGET_MS = 600
const LEAST_MS = 50
/** Past this, so many have run away that the rest get next to no time. */
const OVERRUN_MS = 200

function findText(texts: string[], wanted: string): Match[] {
  const matches: Match[] = []
  texts.forEach((text, index) => {
    for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length))
      matches.push([index, at, at + wanted.length])
  })
  return matches
}

/** With capture groups, only those are marked. */
function findPattern(texts: string[], pattern: RegExp): Match[] {
  return texts.flatMap((text, index) =>
    [...text.matchAll(pattern)].flatMap(({ indices }) => {
      const [whole, ...groups] = (indices ?? []).filter(Boolean) as [number, number][]
      const spans = groups.length > 0 ? groups : whole ? [whole] : []
      return spans.filter(([start, end]) => start < end).map(([start, end]): Match => [index, start, end])
    }),
  )
}

/** A pattern that matches nothing is tried as plain text, which is what Shiki means by it. */
function findEither(texts: string[], source: string, ms: number, mistakes: Mistake[]): Match[] {
  let problem: string | undefined
  try {
    const pattern = new RegExp(source, 'gd')
    const matches = withinTime(ms, () => findPattern(texts, pattern))
    if (matches?.length) return matches
    if (!matches) problem = 'takes too long to match. Simplify it'
  } catch (thrown) {
    problem = `is no regular expression (${(thrown as Error).message.replace(/^.*: /s, '')}), and is not in the code as text`
  }
  const matches = findText(texts, source.replace(/\\(.)/g, '$1'))
  if (problem && matches.length === 0)
    mistakes.push(warning('invalid-pattern', FENCE, `${quote(`/${source}/`)} marks nothing: it ${problem}.`))
  return matches
}

/** By the index of each line that has some. */
export function findMarks(
  { lines }: Highlighted,
  meta: Meta,
  transformers: readonly ShikiTransformer[],
  mistakes: Mistake[],
): Map<number, TextMark[]> {
  const found = new Map<number, TextMark[]>()
  const items = meta.items.filter(
    ({ key, value, form }) => TAGS.has(key) && value && form !== 'rows' && form !== 'title',
  )
  if (items.length === 0) return found
  const signs = lines.map(({ text }) => (meta.isDiff ? diffMarkOf(text).length : 0))
  const texts = lines.map(({ text }, index) => text.slice(signs[index]))
  const deadline = performance.now() + BUDGET_MS
  for (const { key, value = '', form } of items) {
    if (form === 'pattern' && !key && transformers.some(({ name }) => name === SHIKIS_OWN)) continue
    const left = deadline - performance.now()
    const ms = left < -OVERRUN_MS ? 2 : Math.max(LEAST_MS, left)
    for (const [index, start, end] of form === 'pattern'
      ? findEither(texts, value, ms, mistakes)
      : findText(texts, value)) {
      const sign = signs[index] as number
      const { text } = lines[index] as { text: string }
      const mark = {
        tag: TAGS.get(key) as TextMark['tag'],
        start: whole(text, start + sign, -1),
        end: whole(text, end + sign, 1),
      }
      if (!found.get(index)?.push(mark)) found.set(index, [mark])
    }
  }
  return found
}

/** A pattern can end between the two halves of an astral character. This steps out of it. */
function whole(text: string, offset: number, step: number): number {
  return /[\udc00-\udfff]/.test(text[offset] ?? '') ? offset + step : offset
}
