/** Popover options: Bootstrap's names, in every spelling, read into one shape. */

import { suggest } from '../../../util/src/suggest.js'
import { quote } from '../base/mistakes.js'
import type { Fields, Value } from '../base/values.js'
import type { Suggested } from './expect.js'

type Side = 'top' | 'right' | 'bottom' | 'left'
type Placement = Suggested<Side | `${Side}-${'start' | 'end'}` | 'auto'>

interface Delay {
  /** Milliseconds before the note opens. Default 60. */
  show?: number
  /** Milliseconds before it closes. Default 150. */
  hide?: number
}

interface NamedOptions {
  /** Where the note opens. `'auto'` is above or below, whichever has more room. Default `'top'`. */
  placement?: Placement
  /** What opens it: any of `hover focus click`, which is the default, or `manual`. */
  trigger?: Suggested<
    'hover focus click' | 'hover focus' | 'hover click' | 'focus click' | 'hover' | 'focus' | 'click' | 'manual'
  >
  /** Milliseconds before it opens and before it closes, or one number for both. */
  delay?: number | Delay
  /** Pixels along the anchor, and away from it. Default `[0, 9]`. */
  offset?: readonly number[] | string
  /** Where to go when there is no room. By default the opposite side, then above or below. */
  fallbackPlacements?: readonly Placement[]
  /** `false` opens the note with no animation. */
  animation?: boolean
  /** Classes for the popover. */
  customClass?: string
  /** A plain-text heading, for notes that have no `title` of their own. */
  title?: string
  /** A colour accent. A name of your own is for your CSS to style. */
  variant?: Suggested<'primary' | 'secondary' | 'info' | 'success' | 'warning' | 'danger'>
  /** Reads `content` as HTML, sanitised at build time. */
  html?: boolean
  /** Passed on to Bootstrap with `markup: 'bootstrap'`. Our own popovers need none. */
  container?: string | false
  /** Passed on to Bootstrap with `markup: 'bootstrap'`. Our own popovers need none. */
  boundary?: string
  /** Bootstrap 3's option. It is accepted, and has no effect. */
  viewport?: unknown
}

/** How a note opens. Keys may also be spelled `data-placement`, `data-bs-custom-class` and so on. */
export interface PopoverOptions extends NamedOptions {
  [spelling: `${string}-${string}`]: unknown
}

/** The options in one spelling and one shape each. */
export interface Popover extends Omit<NamedOptions, 'delay' | 'offset'> {
  delay?: Delay
  offset?: number[]
}

/** What an option takes, in words, and how to read it. `undefined` means that the value is wrong. */
type Reader<T> = [wanted: string, read: (value: Value) => T | undefined]

const text = (value: Value): string | undefined => (typeof value === 'string' ? value : undefined)

function number(value: Value | undefined): number | undefined {
  const read = typeof value === 'string' && value.trim() ? Number(value) : value
  return typeof read === 'number' && Number.isFinite(read) ? read : undefined
}

function flag(value: Value): boolean | undefined {
  const word = typeof value === 'string' || typeof value === 'boolean' ? String(value).toLowerCase() : ''
  return word === 'true' ? true : word === 'false' ? false : undefined
}

/** A list, given as one or as an attribute's text: `"0,8"`, `'["top", "left"]'`. */
function listOf<T>(value: Value, read: (item: Value) => T | undefined): T[] | undefined {
  const items = typeof value === 'string' ? (value.match(/[^\s,[\]"']+/g) ?? []) : value
  if (!Array.isArray(items)) return undefined
  const all = items.map(read)
  return all.includes(undefined) ? undefined : (all as T[])
}

function placement(value: Value): string | undefined {
  const words = text(value)?.trim().toLowerCase() ?? ''
  if (/^auto(?:-start|-end)?$/.test(words)) return 'auto'
  // Every side flips when it lacks room, so `auto left` is `left`.
  const [, side, align] =
    /^(?:auto[ -]+)?(top|right|bottom|left)[ -]?(start|end|top|right|bottom|left|auto)?$/.exec(words) ?? []
  if (!side || !align || align === 'auto') return side
  const [start, end] = side === 'top' || side === 'bottom' ? ['left', 'right'] : ['top', 'bottom']
  if (align === 'start' || align === start) return `${side}-start`
  return align === 'end' || align === end ? `${side}-end` : undefined
}

function trigger(value: Value): string | undefined {
  const words = listOf(value, (item) => /^(?:hover|focus|click|manual)$/.exec(text(item)?.toLowerCase() ?? '')?.[0])
  return words?.length && (words.length === 1 || !words.includes('manual')) ? words.join(' ') : undefined
}

function delay(value: Value): Popover['delay'] {
  if (typeof value === 'string' && value.trim().startsWith('{')) {
    try {
      return delay(toValue(JSON.parse(value)))
    } catch {
      return undefined
    }
  }
  const given =
    value instanceof Map
      ? [...value].map(([key, field]) => [key, field.value] as const)
      : ([
          ['show', value],
          ['hide', value],
        ] as const)
  const times = given.map(([key, time]) => [key, number(time) ?? -1] as const)
  return times.every(([key, time]) => (key === 'show' || key === 'hide') && time >= 0)
    ? Object.fromEntries(times)
    : undefined
}

function offset(value: Value): number[] | undefined {
  const pair = listOf(value, number)
  return pair?.length === 2 ? pair : undefined
}

const READERS: { [Name in keyof Popover]-?: Reader<NonNullable<Popover[Name]>> } = {
  placement: ['top, right, bottom, left or auto, a side perhaps with -start or -end', placement],
  trigger: ['any of hover, focus and click, or manual', trigger],
  delay: ['a number of milliseconds, or {show, hide}', delay],
  offset: ['two numbers, such as [0, 8]', offset],
  fallbackPlacements: ['a list of placements', (value) => listOf(value, placement)],
  animation: ['true or false', flag],
  customClass: ['a string', text],
  title: ['a string', text],
  variant: ['one word, such as info, success, warning or danger', (value) => /^[\w-]+$/.exec(text(value) ?? '')?.[0]],
  html: ['true or false', flag],
  container: ['a selector or false', (value) => (value === false ? value : text(value))],
  boundary: ['a string', text],
  viewport: ['anything', () => true],
}

type Report = (ruleId: 'unknown-option' | 'invalid-value', reason: string, offset: number) => void

export function readPopover(fields: Fields, report: Report): Popover {
  const popover: Record<string, unknown> = {}
  const names = Object.keys(READERS) as (keyof Popover)[]
  for (const [key, { value, offset }] of fields) {
    const bare = key.replace(/^data(?:-bs-|-|Bs(?=[A-Z])|(?=[A-Z]))/, '')
    const name = names.find((known) => known.toLowerCase() === bare.replace(/[-_]/g, '').toLowerCase())
    if (!name) report('unknown-option', `Unknown option ${quote(key)}. ${suggest(bare, names)}`, offset)
    if (!name || value === null) continue
    const [wanted, read] = READERS[name]
    const result = read(value)
    if (result !== undefined) popover[name] = result
    else
      report(
        'invalid-value',
        `${quote(key)} must be ${wanted}${typeof value === 'string' ? `, not ${quote(value)}` : ''}.`,
        offset,
      )
  }
  return popover
}

/** Reads the site-wide defaults. */
export function readPopoverDefaults(options: PopoverOptions, report: Report): Popover {
  return readPopover(toValue(options) as Fields, report)
}

function toValue(value: unknown): Value {
  if (Array.isArray(value)) return value.map(toValue)
  if (typeof value !== 'object' || value === null) return (value ?? null) as Value
  return new Map(Object.entries(value).map(([key, item]) => [key, { value: toValue(item), offset: 0 }]))
}
