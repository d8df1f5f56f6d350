/** Bootstrap takes a note as a string of HTML, in which no component or expression of MDX can run. */
import type { ElementContent, Properties } from 'hast'
import { find, html } from 'property-information'
import { element } from '../../../../util/src/hast.js'

/** MDX's nodes, as far as they are read here. */
interface JsxNode {
  type: string
  name?: string | null
  value?: string
  attributes?: { name?: string; value?: unknown }[]
  children?: ElementContent[]
}

const IS_COMMENT = /^\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)*$/s

/** A component leaves what stands inside it. `onLoss` is told of all that could not be kept. */
export function withoutJsx(nodes: ElementContent[], onLoss: () => void): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] => {
    if (node.type === 'element') return [{ ...node, children: withoutJsx(node.children, onLoss) }]
    if (!node.type.startsWith('mdx')) return [node]
    const { name, value = '', attributes = [], children = [] } = node as JsxNode
    const inside = withoutJsx(children, onLoss)
    if (!name || !/^[a-z][\w-]*$/.test(name)) {
      if (name || !IS_COMMENT.test(value)) onLoss()
      return inside
    }
    const properties: Properties = {}
    for (const attribute of attributes) {
      const given = attribute.value ?? true
      if (attribute.name && (given === true || typeof given === 'string'))
        properties[find(html, attribute.name).property] = given
      else onLoss()
    }
    return [element(name, properties, inside)]
  })
}
