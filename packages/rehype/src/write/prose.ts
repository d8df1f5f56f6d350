/** In a note from a list, tells what Markdown made, which we style, from the site's own components, which we do not. */
import type { Element, ElementContent } from 'hast'
import { classesOf } from '../../../util/src/hast.js'

const TAGS = new Set(
  'p a strong em b i del s code kbd sub sup ul ol li dl dt dd blockquote table thead tbody tr th td h1 h2 h3 h4 h5 h6 hr br img'.split(
    ' ',
  ),
)
const GFM_CLASSES = new Set(['contains-task-list', 'task-list-item'])

/** Scoped styles and scripts find their elements by a class or a data attribute. */
function isProse(node: ElementContent): node is Element {
  if (node.type !== 'element' || !TAGS.has(node.tagName)) return false
  const isOwn = (name: string): boolean => name.startsWith('data') && !name.startsWith('dataFootnote')
  return classesOf(node).every((name) => GFM_CLASSES.has(name)) && !Object.keys(node.properties).some(isOwn)
}

function isAllProse(nodes: ElementContent[]): boolean {
  return nodes.every((node) => node.type === 'text' || (isProse(node) && isAllProse(node.children)))
}

function markEach(nodes: ElementContent[]): void {
  for (const node of nodes.filter(isProse)) {
    node.properties = { ...node.properties, dataCodenotesProse: '' }
    markEach(node.children)
  }
}

export function markProse(body: Element): void {
  if (isAllProse(body.children)) body.properties.className = ['codenotes-prose']
  else markEach(body.children)
}
