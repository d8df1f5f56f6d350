export type Target = EventTarget | null | undefined

/** The parent, also out of a shadow root. */
export const parentOf = (node: Node): Node | null => {
  return node instanceof ShadowRoot ? node.host : node.parentNode
}

export const contains = (outer: Node, target: Target): boolean => {
  return target instanceof Node && (target === outer || contains(outer, parentOf(target)))
}

export const closest = (target: Target, selector: string): HTMLElement | undefined => {
  return (target instanceof Element && target.closest<HTMLElement>(selector)) || undefined
}

export const all = (root: ParentNode, selector: string): HTMLElement[] => {
  return [...root.querySelectorAll<HTMLElement>(selector)]
}

export const rootOf = (node: Node): Document | ShadowRoot => {
  const root = node.getRootNode()
  return root instanceof ShadowRoot ? root : document
}

/** The document, and every open shadow root in it. */
export const roots = (root: Document | ShadowRoot = document): (Document | ShadowRoot)[] => {
  return [root, ...all(root, '*').flatMap(({ shadowRoot }) => (shadowRoot ? roots(shadowRoot) : []))]
}

/** Where an event really happened: outside a shadow root, `target` is only its host. */
export const targetOf = (event: Event): Target => {
  return event.composedPath()[0]
}

/** The value of `data-<name>` on the node or the nearest ancestor that has it. */
export const inheritedData = (node: Node | null, name: string): string | undefined => {
  if (!node) return undefined
  return (node instanceof Element ? node.getAttribute(`data-${name}`) : null) ?? inheritedData(parentOf(node), name)
}

export const div = (name: string, ...children: (string | Node)[]): HTMLElement => {
  const element = document.createElement('div')
  element.className = `codenotes-${name}`
  element.append(...children)
  return element
}

/** Adds `id` to the element's description, or takes it out. */
export const toggleDescribedBy = (element: Element, id: string, isOn: boolean): void => {
  const others = (element.getAttribute('aria-describedby')?.split(' ') ?? []).filter((other) => other !== id)
  const ids = isOn ? [id, ...others] : others
  if (ids.length > 0) element.setAttribute('aria-describedby', ids.join(' '))
  else element.removeAttribute('aria-describedby')
}

/** Returns `false` if a listener cancelled it. */
export const emit = (element: Element, name: string, detail: unknown, cancelable = false): boolean => {
  const event = new CustomEvent(`codenotes:${name}`, { bubbles: true, composed: true, cancelable, detail })
  return element.dispatchEvent(event)
}

export const onAbort = (signal: AbortSignal, undo: () => void): void => {
  signal.addEventListener('abort', undo)
}

/** Until `signal` aborts. A change to the DOM would upset a framework that has yet to hydrate, and this is none. */
export const adoptSheet = (rules: string, signal: AbortSignal): void => {
  if (!document.adoptedStyleSheets) return
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(rules)
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]
  onAbort(signal, () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet)
  })
}
