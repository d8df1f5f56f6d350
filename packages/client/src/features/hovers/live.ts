/** Live hovers: asking for a token's content, and remembering the answers. */
import { render } from '../../kernel/content.js'
import { div, inherited, onAbort, rootOf } from '../../kernel/dom.js'
import type { Source } from '../../kernel/feature.js'
import { close, type Popover } from '../../kernel/popover/popover.js'
import { label, optionsAt } from '../../kernel/settings.js'
import type { Hover, Token } from '../../types.js'
import { describe, openAtToken, TOKEN } from './tokens.js'

const MOST_ANSWERS = 200
const DEFAULT_TIMEOUT = 10_000
/** A screen reader speaks only what changes in a live region that it already knows. */
const REGION_SETTLES_MS = 100

/** Rendered answers, the oldest first. An empty one has no nodes. */
const answers = new Map<unknown, Node[]>()
/** The request for a token that is expected to have no answer, and so has no popover to abort it. */
let unseen: AbortController | undefined

const abortUnseenRequest = (): void => {
  unseen?.abort()
}

export const forgetAnswers = (): void => {
  answers.clear()
}

const fromUrl = (base: string): Hover => {
  return async ({ signal, ...token }) => {
    const url = new URL(base, document.baseURI)
    for (const [name, value] of Object.entries(token)) url.searchParams.set(name, `${value}`)
    const response = await fetch(url, { signal })
    if (response.status === 204 || response.status === 404) return null
    if (!response.ok) throw response
    return response.json()
  }
}

/** The nearest source of answers: a `data-hover-url` wins over the one given to `start`. */
export const hoverFor = (element: HTMLElement): Hover | undefined => {
  const url = inherited(element, 'hover-url')
  const { hover } = optionsAt(element)
  return url && hover === optionsAt(document).hover ? fromUrl(url) : hover
}

// Unnamed blocks have nothing in common, so the element is the key.
const keyOf = (element: HTMLElement, token: Token): unknown => (token.file ? JSON.stringify(token) : element)

/** What to show: the answer, nothing, or the error. */
const request = async (element: HTMLElement, token: Token, hover: Hover, left: AbortSignal): Promise<Node[]> => {
  const controller = new AbortController()
  const { signal } = controller
  const abort = (): void => controller.abort()
  const timer = setTimeout(abort, optionsAt(element).timeout ?? DEFAULT_TIMEOUT)
  onAbort(left, abort)
  try {
    // A function may ignore its signal.
    const aborted = new Promise<never>((_, reject) => onAbort(signal, reject))
    const answer = await Promise.race([aborted, hover({ ...token, signal })])
    const nodes = answer ? Object.values(render(answer)).filter(Boolean) : []
    const key = keyOf(element, token)
    answers.delete(key)
    answers.set(key, nodes)
    if (answers.size > MOST_ANSWERS) answers.delete(answers.keys().next().value)
    return nodes
  } catch {
    return [div('error', label(element, 'error', 'Could not load this.'))]
  } finally {
    clearTimeout(timer)
    left.removeEventListener('abort', abort)
  }
}

/** Shows `meanwhile` until the answer is there. */
const openWaiting = (
  element: HTMLElement,
  meanwhile: Node[],
  answer: (closed: AbortSignal) => Promise<Node[]>,
): Popover | undefined => {
  return openAtToken(element, async (popover) => {
    const { box, pane, life } = popover
    const waiting = div('waiting', ...meanwhile, div('loading', label(element, 'loading', 'Loading…')))
    const region = div('answer')
    region.role = 'status'
    box.ariaBusy = 'true'
    pane.append(waiting, region)
    const hasFocus = rootOf(element).activeElement === element
    const settled = hasFocus && new Promise((resolve) => setTimeout(resolve, REGION_SETTLES_MS))
    const nodes = await answer(life.signal)
    if (nodes.length === 0) return close(popover, true)
    await settled
    if (life.signal.aborted) return
    box.ariaBusy = null
    waiting.remove()
    region.append(...nodes)
  })
}

/** Calls `onOpen` with the popover, at once or when there turns out to be something to show. */
const showLiveHover = async (element: HTMLElement, onOpen: (popover: Popover | undefined) => void): Promise<void> => {
  const hover = hoverFor(element)
  const token = describe(element)
  if (!hover || !token) return
  const known = answers.get(keyOf(element, token))
  if (known?.length !== 0) {
    return onOpen(openWaiting(element, known ?? [], (closed) => request(element, token, hover, closed)))
  }
  abortUnseenRequest()
  unseen = new AbortController()
  const { signal } = unseen
  const nodes = await request(element, token, hover, signal)
  if (nodes.length > 0 && !signal.aborted) onOpen(openWaiting(element, [], async () => nodes))
}

export const liveSource: Source = {
  selector: TOKEN,
  openerFor: (token) => (token.matches(TOKEN) ? { open: (onOpen) => showLiveHover(token, onOpen) } : undefined),
  cancel: abortUnseenRequest,
}
