/**
 * Follows a page that is dark by its colours alone, which its light text gives away.
 * The stylesheet cannot: a style query sees `currentColor` as that word, and never as a colour.
 */
import { adoptSheet, all, closest, onAbort, targetOf } from '../../kernel/dom.js'
import type { Feature } from '../../kernel/feature.js'

/** A lightness of 60 to 100. The greys that light pages use for text are below that. */
const LIGHT = /^lab\((?:[6-9]\d|100)/

let running: AbortSignal
let dark: AbortController | undefined
let frame = 0

const isUndeclared = (block: HTMLElement): boolean => {
  const around = getComputedStyle(block.parentElement as HTMLElement)
  return around.colorScheme === 'normal' && !around.getPropertyValue('--cn-page')
}

const update = (): void => {
  const blocks = all(document, '.codenotes:not(.codenotes *)')
  const hasLightText = (block: HTMLElement): boolean => LIGHT.test(getComputedStyle(block).columnRuleColor)
  // Every block has a say, so that one in a dark banner does not turn the others.
  const isDark = !running.aborted && blocks.every(hasLightText) && blocks.some(isUndeclared)
  if (isDark === !!dark) return
  dark?.abort()
  dark = isDark ? new AbortController() : undefined
  if (dark) adoptSheet('.codenotes{--cn-guess:dark}', dark.signal)
}

/** The stylesheet has a block tell when it appears, and when the colour that it inherits changes. */
const onChange = (event: Event): void => {
  if (!closest(targetOf(event), '.codenotes')) return
  cancelAnimationFrame(frame)
  frame = requestAnimationFrame(update)
}

export const darkPages: Feature = {
  start(signal) {
    running = signal
    onAbort(signal, update)
    update()
  },
  listeners: { animationstart: onChange, transitionend: onChange },
}
