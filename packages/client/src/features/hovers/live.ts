/** Live hovers: asking for a token's content, and remembering the answers. */
import { render } from '../../kernel/content.js'
import { div, inheritedData, onAbort, rootOf } from '../../kernel/dom.js'
import type { Source } from '../../kernel/feature.js'
import { close, type Popover } from '../../kernel/popover/popover.js'
import { label, optionsAt } from '../../kernel/settings.js'
import type { Content, Hover, Token } from '../../types.js'
import { openAtToken, TOKEN, tokenOf } from './tokens.js'

const MAX_CACHED_ANSWERS = 200
const DEFAULT_TIMEOUT = 10_000
/** A screen reader speaks only what changes in a live region that it already knows. */
const LIVE_REGION_DELAY = 100

/** Rendered answers, the oldest first. An empty one has no nodes. */
const cache = new Map<unknown, Node[]>()
/** The request for a token that is expected to have no answer, and so has no popover to abort it. */
let backgroundRequest: AbortController | undefined

const abortBackgroundRequest = (): void => {
  backgroundRequest?.abort()
}

export const clearCache = (): void => {
  cache.clear()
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
export const hoverFunctionFor = (element: HTMLElement): Hover | undefined => {
  const url = inheritedData(element, 'hover-url')
  const { hover } = optionsAt(element)
  return url && hover === optionsAt(document).hover ? fromUrl(url) : hover
}

// Unnamed blocks have nothing in common, so the element is the key.
const keyOf = (element: HTMLElement, token: Token): unknown => (token.file ? JSON.stringify(token) : element)

const nodesOf = (answer: Content): Node[] => {
  const { heading, body } = render(answer)
  return heading ? [heading, body] : [body]
}

/** What to show: the answer, nothing, or the error. */
const request = async (element: HTMLElement, token: Token, hover: Hover, leaveSignal: AbortSignal): Promise<Node[]> => {
  const controller = new AbortController()
  const { signal } = controller
  const abort = (): void => controller.abort()
  const timer = setTimeout(abort, optionsAt(element).timeout ?? DEFAULT_TIMEOUT)
  onAbort(leaveSignal, abort)
  try {
    // A function may ignore its signal.
    const aborted = new Promise<never>((_, reject) => onAbort(signal, reject))
    const answer = await Promise.race([aborted, hover({ ...token, signal })])
    const nodes = answer ? nodesOf(answer) : []
    const key = keyOf(element, token)
    cache.delete(key)
    cache.set(key, nodes)
    if (cache.size > MAX_CACHED_ANSWERS) cache.delete(cache.keys().next().value)
    return nodes
  } catch {
    return [div('error', label(element, 'error', 'Could not load this.'))]
  } finally {
    clearTimeout(timer)
    leaveSignal.removeEventListener('abort', abort)
  }
}

/** Shows `staleNodes` until the answer is there. */
const openLoading = (
  element: HTMLElement,
  staleNodes: Node[],
  answer: (closed: AbortSignal) => Promise<Node[]>,
): Popover | undefined => {
  return openAtToken(element, async (popover) => {
    const { box, pane, lifetime } = popover
    const waiting = div('waiting', ...staleNodes, div('loading', label(element, 'loading', 'Loading…')))
    const region = div('answer')
    region.role = 'status'
    box.ariaBusy = 'true'
    pane.append(waiting, region)
    const hasFocus = rootOf(element).activeElement === element
    const regionIsKnown = hasFocus && new Promise((resolve) => setTimeout(resolve, LIVE_REGION_DELAY))
    const nodes = await answer(lifetime.signal)
    if (nodes.length === 0) return close(popover, true)
    await regionIsKnown
    if (lifetime.signal.aborted) return
    box.ariaBusy = null
    waiting.remove()
    region.append(...nodes)
  })
}

/** Calls `onOpen` with the popover, at once or when there turns out to be something to show. */
const showLiveHover = async (element: HTMLElement, onOpen: (popover: Popover | undefined) => void): Promise<void> => {
  const hover = hoverFunctionFor(element)
  const token = tokenOf(element)
  if (!hover || !token) return
  const cached = cache.get(keyOf(element, token))
  if (cached?.length !== 0) {
    return onOpen(openLoading(element, cached ?? [], (closed) => request(element, token, hover, closed)))
  }
  abortBackgroundRequest()
  backgroundRequest = new AbortController()
  const { signal } = backgroundRequest
  const nodes = await request(element, token, hover, signal)
  if (nodes.length > 0 && !signal.aborted) onOpen(openLoading(element, [], async () => nodes))
}

export const liveSource: Source = {
  selector: TOKEN,
  openerFor: (token) => (token.matches(TOKEN) ? { open: (onOpen) => showLiveHover(token, onOpen) } : undefined),
  cancel: abortBackgroundRequest,
}
