import { all, closest, type Target } from './dom.js'
import { label } from './settings.js'

const CONFIRMATION_MS = 2000

export const copy = async (target: Target): Promise<void> => {
  const button = closest(target, '.codenotes-copy')
  if (!button) return
  const code = all(button.parentElement as HTMLElement, 'pre code')[0] as HTMLElement
  try {
    await navigator.clipboard.writeText(code.textContent as string)
  } catch {
    // Plain HTTP has no clipboard; the reader can still copy a selection.
    getSelection()?.selectAllChildren(code)
    if (!document.execCommand('copy')) return
  }
  if (button.dataset.copied) return
  const name = button.ariaLabel
  button.ariaLabel = button.dataset.copied = label(button, 'copied', 'Copied')
  setTimeout(() => {
    button.ariaLabel = name
    delete button.dataset.copied
  }, CONFIRMATION_MS)
}
