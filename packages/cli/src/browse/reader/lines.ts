/** Addresses such as `#L12-L20`, which a shift-click on a second number makes. */
import { rangeIn } from '../format.js'
import { closest } from './dom.js'

/** An address of uses, `#L12/uses=12:5`, names the definition's line. */
const range = (): ReturnType<typeof rangeIn> => rangeIn(location.hash.slice(1).replace(/\/.*/, ''))
const rowOf = ({ id }: Element): number => Number(id.slice(1))

let selected: Element[] = []

/** Lines that held only notes are not on the page. */
function select(): void {
  const [first, last] = range() ?? [0, -1]
  for (const line of selected) line.removeAttribute('data-selected')
  const lines = first ? [...document.querySelectorAll('.line[id^=L]')] : []
  selected = lines.filter((line) => first <= rowOf(line) && rowOf(line) <= last)
  for (const line of selected) line.setAttribute('data-selected', '')
}

/** Only on the first visit. On the way back, the browser returns to the place that the reader left. */
function follow(): void {
  select()
  if (history.state?.isVisited) return
  history.replaceState({ ...history.state, isVisited: true }, '')
  selected[0]?.scrollIntoView()
  // The line's start could still lie under the numbers.
  selected[0]?.closest('pre')?.scrollTo({ left: 0 })
}

function onClick(event: MouseEvent): void {
  const line = closest(event, '.line > a[href^="#L"]')?.parentElement
  if (!line || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  const from = event.shiftKey ? range()?.[0] : undefined
  const ends = [from ?? [], rowOf(line)].flat().sort((a, b) => a - b)
  // Unlike following the link, this leaves the page where it is.
  history.replaceState(history.state, '', `#${[...new Set(ends)].map((number) => `L${number}`).join('-')}`)
  select()
}

export function startLines(): void {
  addEventListener('hashchange', follow)
  addEventListener('click', onClick)
  follow()
}
