/** What readers expect of any link, for names too: Back undoes a jump, and a middle click opens a tab. */
import { closest, hasModifier } from './dom.js'

function definitionAt(event: Event): string | undefined {
  const address = closest(event, '[data-definition]')?.dataset.definition
  const url = address ? new URL(address, location.href) : undefined
  return url && /^(?:https?|file):$/.test(url.protocol) ? url.href : undefined
}

/** A browser adds nothing to its history for a jump to the address that it shows already, so that address gives way. */
function prepareJump(address: string | undefined): void {
  if (location.hash && address === location.href)
    history.replaceState(history.state, '', location.pathname + location.search)
}

export function startHabits(): void {
  addEventListener('click', (event) => {
    if (!event.defaultPrevented && !hasModifier(event)) prepareJump(closest<HTMLAnchorElement>(event, 'a')?.href)
  })
  addEventListener('mousedown', (event) => {
    if (event.button === 0 && (event.ctrlKey || event.metaKey)) prepareJump(definitionAt(event))
    // It would start to scroll, or paste.
    if (event.button === 1 && definitionAt(event)) event.preventDefault()
  })
  addEventListener('auxclick', (event) => {
    const address = event.button === 1 && definitionAt(event)
    if (address) open(address, '_blank', 'noopener')
  })
}
