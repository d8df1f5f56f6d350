/** Carries the author's ids, classes and attributes over to the rendered block. */
import type { Element, ElementContent } from 'hast'
import { classesOf, descendants } from '../../../util/src/hast.js'
import type { FoundBlock } from '../read/block.js'
import { authorsCodeClasses, authorsWrapperClasses } from '../read/highlighters.js'

/** Where hosts put a fence's meta. It is no attribute of the author's. */
const META = ['metastring', 'dataMeta', 'dataCodenotesOrigin']

const HIGHLIGHTERS_RULE = /^\s*(?:color|background(?:-color)?|display|--shiki[\w-]*)\s*:/
/** Ours are only defaults. */
const AUTHOR_WINS = ['role', 'ariaLabel']

export function keepAttributes({ path, pre, code, isHighlighted }: FoundBlock, figure: Element): void {
  if (path.length === 0) return
  // Further in, the elements and their styles are the highlighter's own layout.
  const wrappers = path.slice(0, path.indexOf(pre)).filter(({ tagName }) => tagName === 'div' || tagName === 'figure')
  for (const wrapper of wrappers) {
    const style = wrapper === path[0] ? wrapper.properties.style : undefined
    merge({ ...wrapper, properties: { ...wrapper.properties, style } }, figure, authorsWrapperClasses(wrapper), false)
  }
  const classes = isHighlighted ? authorsCodeClasses : classesOf
  const newPre = find(figure, 'pre')
  const newCode = newPre && find(newPre, 'code')
  if (newPre) merge(pre, newPre, classes(pre), !isHighlighted)
  if (code && newCode) merge(code, newCode, classes(code), !isHighlighted)
}

/** A transformer may have put wrappers around it, or left it out. */
function find(parent: Element, tagName: string): Element | undefined {
  const matches = (node: ElementContent): node is Element => node.type === 'element' && node.tagName === tagName
  return parent.children.find(matches) ?? descendants(parent).find(matches)
}

export function merge(from: Element, to: Element, classes: string[], isAuthors: boolean): void {
  const { className: _, class: __, tabindex, style, ...rest } = from.properties
  const rules = String(style ?? '')
    .split(';')
    .filter((rule) => isAuthors || !HIGHLIGHTERS_RULE.test(rule))
  const styles = [to.properties.style, rules.join(';')].filter(Boolean)
  const className = [...new Set([...classesOf(to), ...classes])]
  for (const [name, value] of Object.entries(rest)) {
    const isOpen = to.properties[name] == null || AUTHOR_WINS.includes(name)
    if (isOpen && value != null && !META.includes(name)) to.properties[name] = value
  }
  if ((rest.tabIndex ?? tabindex) != null) to.properties.tabIndex = Number(rest.tabIndex ?? tabindex)
  if (styles.length > 0) to.properties.style = styles.join(';')
  if (className.length > 0) to.properties.className = className
}
