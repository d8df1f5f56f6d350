/** Hovers that the build has put in the page, as data. A visitor's comment could carry such data, so little is trusted. */
import { div, inherited, rootOf } from '../dom.js'
import type { Popover } from '../popover/popover.js'
import { openAtToken } from './tokens.js'

/** Text, or a tag with its one attribute (a link's address, or else colours) and its children. */
type Part = string | [tag: string, attribute: string, children: Part[]]

const TAGS = /^(p|a|em|strong|code|pre|ul|ol|li|br|table|tr|th|td)$/
const COLOURS = /^(([\w-]*color|font-\w+|text-decoration|--shiki[\w-]+):[^;]*(;|$))+$/

const build = (part: Part): string | Node => {
  if (typeof part === 'string') return part
  const [tag, attribute, children] = part
  const element = document.createElement(TAGS.test(tag) ? tag : 'span') as HTMLAnchorElement
  if (/^https?:/.test(attribute)) element.href = attribute
  if (COLOURS.test(attribute)) element.style.cssText = attribute
  if (tag === 'pre') element.className = 'shiki shiki-themes'
  element.append(...children.map(build))
  return element
}

export const showBuiltIn = (element: HTMLElement): Popover | undefined => {
  const store = rootOf(element).getElementById(inherited(element, 'hovers') ?? '')
  const parts: Part[] | undefined = JSON.parse(store?.dataset.answers ?? '[]')[Number(element.dataset.hover)]
  return parts && openAtToken(element, ({ pane }) => pane.append(div('prose', ...parts.map(build))))
}
