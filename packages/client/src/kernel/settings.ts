import type { TokenOptions } from '../types.js'
import { inherited, parentOf } from './dom.js'

/** Options given to the `create…` functions, by element, and to `start`, under the document. */
const registered = new WeakMap<Node, TokenOptions>()

/** The options in force at `node`: the nearest win. */
export const optionsAt = (node: Node | null): TokenOptions => {
  return node ? { ...optionsAt(parentOf(node)), ...registered.get(node) } : {}
}

export const register = (node: Node, options: TokenOptions = {}): void => {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  registered.set(node, { ...registered.get(node), ...Object.fromEntries(given) })
}

export const unregister = (node: Node): void => {
  registered.delete(node)
}

export const label = (element: Element, name: 'copied' | 'loading' | 'error', english: string): string => {
  return optionsAt(element).labels?.[name] ?? inherited(element, `label-${name}`) ?? english
}
