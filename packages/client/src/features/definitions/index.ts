/** Going to where a name is defined, and lighting its other uses. */
import { all, closest, div, onAbort, type Target, targetOf } from '../../kernel/dom.js'
import type { Feature } from '../../kernel/feature.js'
import { closeAll } from '../../kernel/popover/popover.js'
import { label } from '../../kernel/settings.js'

let lit: Element[] = []

/** A visitor's comment could carry this attribute, so an address that would run code is refused. */
const linkOf = (token: HTMLElement | undefined): HTMLAnchorElement | undefined => {
  const link = document.createElement('a')
  link.href = token?.dataset.definition ?? ''
  return token?.dataset.definition && !/^(?:javascript|data|blob):/.test(link.protocol) ? link : undefined
}

/** What ends the hover of a token that has somewhere to go. */
export const definitionLink = (token: HTMLElement): HTMLElement[] => {
  const link = linkOf(token)
  link?.append(label(token, 'definition', 'Go to definition'))
  return link ? [div('definition', link)] : []
}

const lightUses = (target: Target): void => {
  const token = closest(target, '[data-symbol]')
  const code = closest(token, 'code')
  for (const use of lit) use.removeAttribute('data-lit')
  lit = code ? all(code, '[data-symbol]').filter((use) => use.dataset.symbol === token?.dataset.symbol) : []
  for (const use of lit) use.setAttribute('data-lit', '')
}

export const definitions: Feature = {
  start: (signal) => onAbort(signal, () => lightUses(null)),
  listeners: {
    click(event) {
      const target = targetOf(event)
      const link = event.ctrlKey || event.metaKey ? linkOf(closest(target, '[data-definition]')) : undefined
      if (link) location.assign(link.href)
      // Afterwards, since this click may yet open one. It would cover the line that it leads to.
      if (link || closest(target, '.codenotes-definition > a')) setTimeout(closeAll)
    },
  },
  onEnter: lightUses,
  onLeave: () => lightUses(null),
}
