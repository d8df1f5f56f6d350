/** Elements. Text from the index is only ever put in as text. */

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children)
  return element
}

export const closest = <T extends HTMLElement>({ target }: Event, selector: string): T | undefined =>
  (target instanceof Element && target.closest<T>(selector)) || undefined

export const hasModifier = (event: MouseEvent | KeyboardEvent): boolean =>
  event.ctrlKey || event.metaKey || event.altKey || event.shiftKey

/** How far each key moves in a list. */
export const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 }

/** A modal dialog that closes on a click outside it, and when one of its links is followed in this tab. */
export function makeDialog(id: string, label: string): HTMLDialogElement {
  const dialog = make('dialog', { id, class: 'browse-dialog', 'aria-label': label })
  dialog.addEventListener('click', (event) => {
    if (event.target === dialog || (closest(event, 'a') && !hasModifier(event))) dialog.close()
  })
  document.body.append(dialog)
  return dialog
}

export function closeButton(dialog: HTMLDialogElement): HTMLElement {
  const button = make('button', { type: 'button' }, 'Close')
  button.addEventListener('click', () => dialog.close())
  return button
}

/** Scrolls a menu, and never the page, until its current link shows. */
export function revealCurrent(menu: HTMLElement | null): void {
  const current = menu?.querySelector('[aria-current]')?.getBoundingClientRect()
  if (!menu || !current) return
  const { top, bottom, height } = menu.getBoundingClientRect()
  if (current.top < top || current.bottom > bottom) menu.scrollTop += current.top - top - height / 2
}
