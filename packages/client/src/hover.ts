/** Live hovers: asking for a token's content, and remembering the answers. */
import { render } from './content.js'
import { div, inherited } from './dom.js'
import { close, closeWhere, open, PINNED, type Popover, popovers } from './popover.js'
import { label, optionsAt } from './settings.js'
import { describe } from './tokens.js'
import type { Hover } from './types.js'

const MOST_ANSWERS = 200

/** Rendered answers, the oldest first. */
export const answers = new Map<unknown, (string | Node)[]>()

const fromUrl =
  (base: string): Hover =>
  async ({ signal, ...token }) => {
    const url = new URL(base, document.baseURI)
    for (const [name, value] of Object.entries(token)) url.searchParams.set(name, `${value}`)
    const response = await fetch(url, { signal })
    if (response.status === 204 || response.status === 404) return null
    if (!response.ok) throw response
    return response.json()
  }

/** The nearest source of answers: a `data-hover-url` wins over the one given to `start`. */
export const hoverFor = (element: HTMLElement): Hover | undefined => {
  const url = inherited(element, 'hover-url')
  const { hover } = optionsAt(element)
  return url && hover === optionsAt(document).hover ? fromUrl(url) : hover
}

export const showHover = (element: HTMLElement): Popover | undefined => {
  const token = describe(element)
  const hover = hoverFor(element)
  if (!token || !hover) return
  // Unnamed blocks have nothing in common, so the element is the key.
  const key = token.file ? JSON.stringify(token) : element
  closeWhere(({ box, hold }) => hold < PINNED && !box.contains(element), true)
  return open(element, {}, async (pane, closed) => {
    const box = pane.parentElement as HTMLElement
    const request = new AbortController()
    const abort = (): void => request.abort()
    const timer = setTimeout(abort, optionsAt(element).timeout ?? 10_000)
    let shown: (string | Node)[] | undefined
    closed.addEventListener('abort', abort)
    box.role = 'status'
    box.ariaBusy = 'true'
    pane.append(...(answers.get(key) ?? []), div('loading', label(element, 'loading', 'Loading…')))
    try {
      // Raced by hand, since a function may ignore its signal.
      const answer = await new Promise<Awaited<ReturnType<Hover>>>((resolve, reject) => {
        request.signal.addEventListener('abort', reject)
        Promise.resolve(hover({ ...token, signal: request.signal })).then(resolve, reject)
      })
      answers.delete(key)
      shown = answer ? render(answer) : undefined
      if (shown) answers.set(key, shown)
      if (answers.size > MOST_ANSWERS) answers.delete(answers.keys().next().value)
    } catch {
      shown = [div('error', label(element, 'error', 'Could not load this.'))]
    }
    clearTimeout(timer)
    closed.removeEventListener('abort', abort)
    if (closed.aborted) return
    box.ariaBusy = null
    if (shown) pane.replaceChildren(...shown)
    else close(popovers.get(element), true)
  })
}
