/** Sätteri keeps a site's MDX components off only those of our elements that are JSX nodes. */
import type { Element, ElementContent } from 'hast'
import { find, html } from 'property-information'
import { EXPLICIT_JSX } from '../../util/src/hast.js'

/** Tokens stay plain, so that Astro can still write them out as one string. */
export function toJsx(node: ElementContent): object {
  if (!('children' in node)) return node
  const isOurs = node.type === 'element' && node.data !== undefined && EXPLICIT_JSX in node.data
  if (isOurs && node.tagName === 'span') return node
  const children = node.children.map(toJsx)
  if (!isOurs) return children.every((child, index) => child === node.children[index]) ? node : { ...node, children }
  return { type: 'mdxJsxFlowElement', name: node.tagName, attributes: attributesOf(node), children, data: node.data }
}

function attributesOf({ properties }: Element): object[] {
  return Object.entries(properties)
    .filter(([, value]) => value != null && value !== false)
    .map(([name, value]) => ({
      type: 'mdxJsxAttribute',
      name: find(html, name).attribute,
      value: value === true ? null : [value].flat().join(' '),
    }))
}
