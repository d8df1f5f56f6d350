export type Target = EventTarget | null | undefined

export const closest = (target: Target, selector: string): HTMLElement | null | undefined =>
  (target as Element | undefined)?.closest?.<HTMLElement>(selector)

export const all = (root: ParentNode, selector: string): HTMLElement[] => [
  ...root.querySelectorAll<HTMLElement>(selector),
]

/** The value of `data-<name>` on the element or the nearest ancestor that has it. */
export const inherited = (element: Element, name: string): string | null | undefined =>
  closest(element, `[data-${name}]`)?.getAttribute(`data-${name}`)

export const div = (name: string, ...children: (string | Node)[]): HTMLElement => {
  const element = document.createElement('div')
  element.className = `codenotes-${name}`
  element.append(...children)
  return element
}

/** Returns `false` if a listener cancelled it. */
export const emit = (element: Element, name: string, detail: unknown, cancelable?: boolean): boolean =>
  element.dispatchEvent(new CustomEvent(`codenotes:${name}`, { bubbles: true, cancelable, detail }))
