import type { TokenOptions } from '../types.js'
import { inheritedData, parentOf } from './dom.js'

/** Options given to the `create…` functions, by element, and to `start`, under the document. */
const optionsByNode = new WeakMap<Node, TokenOptions>()

/** The options in force at `node`: the nearest win. */
export const optionsAt = (node: Node | null): TokenOptions => {
  return node ? { ...optionsAt(parentOf(node)), ...optionsByNode.get(node) } : {}
}

export const register = (node: Node, options: TokenOptions = {}): void => {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  optionsByNode.set(node, { ...optionsByNode.get(node), ...Object.fromEntries(given) })
}

export const unregister = (node: Node): void => {
  optionsByNode.delete(node)
}

export const label = (
  element: Element,
  name: 'copied' | 'definition' | 'loading' | 'error',
  english: string,
): string => {
  return optionsAt(element).labels?.[name] ?? inheritedData(element, `label-${name}`) ?? english
}
