/** The copy button. */
import { label } from '../settings.js'

const CONFIRMATION_MS = 2000

/** For plain HTTP, which has no clipboard. It copies from a field of its own, so that no code is left selected. */
const copyBySelection = (text: string, button: HTMLElement): boolean => {
  const field = document.createElement('textarea')
  field.value = text
  field.readOnly = true
  field.style.cssText = 'position:fixed;opacity:0'
  button.after(field)
  field.select()
  const isCopied = document.execCommand('copy')
  field.remove()
  button.focus({ preventScroll: true })
  return isCopied
}

const confirm = (button: HTMLElement): void => {
  if (button.dataset.copied) return
  const name = button.ariaLabel
  button.dataset.copied = label(button, 'copied', 'Copied')
  button.ariaLabel = button.dataset.copied
  setTimeout(() => {
    button.ariaLabel = name
    delete button.dataset.copied
  }, CONFIRMATION_MS)
}

export const copy = async (button: HTMLElement): Promise<void> => {
  const text = button.parentElement?.querySelector('pre code')?.textContent ?? ''
  try {
    await navigator.clipboard.writeText(text)
  } catch {
    if (!copyBySelection(text, button)) return
  }
  confirm(button)
}
