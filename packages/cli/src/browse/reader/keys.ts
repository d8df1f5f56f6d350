/** In a long file, the arrow keys start at the line that the reader has come to, and not at the file's first name. */
import { hasModifier } from './dom.js'

const NAME = '[data-hover]'

function firstNameInView(): HTMLElement | undefined {
  const top = document.querySelector('.browse-header')?.getBoundingClientRect().bottom ?? 0
  const isInView = (element: Element): boolean => {
    const box = element.getBoundingClientRect()
    return box.bottom > top + 1 && box.top < innerHeight
  }
  // To measure a line in a chunk off screen, the browser would have to lay that chunk out.
  const chunks = [...document.querySelectorAll('.browse-chunk')].filter(isInView)
  const lines = (chunks.length > 0 ? chunks : [document]).flatMap((chunk) => [
    ...chunk.querySelectorAll('.line[id^=L]'),
  ])
  const inView = lines.filter(isInView)
  const start = inView.findIndex((line) => line.hasAttribute('data-selected'))
  return inView.slice(Math.max(0, start)).flatMap((line) => line.querySelector<HTMLElement>(NAME) ?? [])[0]
}

function enterCode(): boolean {
  const name = firstNameInView()
  if (!name) return false
  name.tabIndex = -1
  name.addEventListener('blur', () => name.removeAttribute('tabindex'), { once: true })
  name.focus()
  return true
}

function onKeyDown(event: KeyboardEvent): void {
  const { target, key } = event
  // Outside the code, the other arrows have to scroll.
  const isOnPage = target === document.body && key === 'ArrowRight'
  const isOnCode = target instanceof HTMLPreElement && (key === 'ArrowRight' || key === 'ArrowDown')
  if (!(isOnPage || isOnCode) || hasModifier(event) || !enterCode()) return
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** Ahead of our other script, which a page loads after this one. */
export const startKeys = (): void => addEventListener('keydown', onKeyDown, true)
