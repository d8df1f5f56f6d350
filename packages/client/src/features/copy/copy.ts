/** Copies a block's code, and says so on its button. */
import { all } from '../../kernel/dom.js'
import { label } from '../../kernel/settings.js'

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

/** A row's `data-skip` is how much of its start to leave out, such as a prompt. Below zero it is the whole row. */
const runnableText = (code: Element): string => {
  const rows = all(code, '[data-row]').flatMap(({ dataset: { skip = 0 }, textContent }) =>
    Number(skip) < 0 ? [] : textContent.slice(Number(skip)),
  )
  return all(code, '[data-skip]').length > 0 ? rows.join('\n') : code.textContent
}

const showCopied = (button: HTMLElement): void => {
  if (button.dataset.copied) return
  const name = button.ariaLabel
  button.dataset.copied = label(button, 'copied', 'Copied')
  button.ariaLabel = button.dataset.copied
  setTimeout(() => {
    button.ariaLabel = name
    delete button.dataset.copied
  }, CONFIRMATION_MS)
}

export const copyCode = async (button: HTMLElement): Promise<void> => {
  const text = runnableText((button.parentElement as HTMLElement).querySelector('pre code') as HTMLElement)
  try {
    await navigator.clipboard.writeText(text)
  } catch {
    if (!copyBySelection(text, button)) return
  }
  showCopied(button)
}
