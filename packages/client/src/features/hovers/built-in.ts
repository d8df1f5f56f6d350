/** Hovers that the build has put in the page, as data. A visitor's comment could carry such data, so little is trusted. */

import { div, inheritedData, rootOf } from '../../kernel/dom.js'
import type { Source } from '../../kernel/feature.js'
import type { Popover } from '../../kernel/popover/popover.js'
import { definitionLink } from '../definitions/index.js'
import { openAtToken, TOKEN } from './tokens.js'

/** A tag, with its one attribute: a link's address, or else colours. */
type Kind = [tag: string, attribute?: string]
/** Text, or the index of a kind, and then its children. */
type Part = string | [number, ...Part[]]

const TAGS = /^(p|a|em|strong|code|pre|[uo]l|li|br|table|t[rhd])$/
const COLOURS = /^(([\w-]*color|font-\w+|text-decoration|--shiki[\w-]+):[^;]*(;|$))+$/

const showBuiltIn = (token: HTMLElement): Popover | undefined => {
  const store = rootOf(token).getElementById(inheritedData(token, 'hovers') ?? '')
  // JSON with `~` for its quotes: the answers, and last the kinds.
  const answers = JSON.parse((store?.dataset.answers ?? '[]').replace(/~/g, '"'))
  const build = (part: Part): string | Node => {
    if (typeof part === 'string') return part
    const [kind, ...children] = part
    const [tag, attribute = '']: Kind = answers.at(-1)[kind]
    const element = document.createElement(TAGS.test(tag) ? tag : 'span') as HTMLAnchorElement
    if (/^https?:/.test(attribute)) element.href = attribute
    if (COLOURS.test(attribute)) element.style.cssText = attribute
    if (tag === 'pre') element.className = 'shiki shiki-themes'
    element.append(...children.map(build))
    return element
  }
  const parts: Part[] | undefined = answers[token.dataset.hover as string]
  return (
    parts && openAtToken(token, ({ pane }) => pane.append(div('prose', ...parts.map(build)), ...definitionLink(token)))
  )
}

export const builtInSource: Source = {
  selector: TOKEN,
  openerFor: (token) => (token.dataset.hover ? { open: (onOpen) => onOpen(showBuiltIn(token)) } : undefined),
}
