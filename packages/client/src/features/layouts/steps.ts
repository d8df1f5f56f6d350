/** `notes=steps`: one note at a time. The markup starts at the first, so starting changes nothing in it. */
import { closest, emit } from '../../kernel/dom.js'
import { inBlock } from '../notes/find.js'
import { entriesIn, numberOf, piecesOfEntry } from './parts.js'

/** Room that is left beside an anchor which has been scrolled to. */
const MARGIN = 64

/** Within the code alone, so that the page stays where it is. */
export const scrollToStep = (part: Element, behavior?: ScrollBehavior): void => {
  const pieces = inBlock(part, '[data-note][data-current]')
  const pre = closest(pieces[0], 'pre')
  if (!pre) return
  const frame = pre.getBoundingClientRect()
  const first = (pieces[0] as HTMLElement).getBoundingClientRect()
  const height = (pieces.at(-1) as HTMLElement).getBoundingClientRect().bottom - first.top
  const top = first.top - frame.top + pre.scrollTop - Math.max(8, (pre.clientHeight - height) / 2)
  const start = first.left - frame.left + pre.scrollLeft
  const beyond = start + first.width + MARGIN - pre.clientWidth
  pre.scrollTo({ top, left: Math.min(beyond, start - MARGIN), behavior })
}

/** Does nothing in another layout. */
export const showStep = (entry: HTMLElement | undefined): void => {
  const figure = closest(entry, '.codenotes')
  if (!entry || figure?.dataset.notes !== 'steps' || entry.hasAttribute('data-current')) return
  const entries = entriesIn(entry)
  const index = entries.indexOf(entry)
  const detail = { step: index + 1, count: entries.length, id: numberOf(entry) }
  for (const old of inBlock(entry, '[data-current]')) old.removeAttribute('data-current')
  for (const part of [entry, ...piecesOfEntry(entry)]) part.setAttribute('data-current', '')
  for (const button of inBlock(entry, '[data-step-by]'))
    button.ariaDisabled = `${!entries[index + Number(button.dataset.stepBy)]}`
  for (const status of inBlock(entry, '[data-label-step]'))
    status.textContent = `${status.dataset.labelStep}`.replace(
      /\{(step|count)\}/g,
      (_, name: 'step') => `${detail[name]}`,
    )
  scrollToStep(entry)
  emit(figure, 'step', detail)
}

export const stepBy = (part: Element, count: number): void => {
  const entries = entriesIn(part)
  showStep(entries[entries.findIndex((entry) => entry.hasAttribute('data-current')) + count])
}
