/** Marks the tokens in a line whose elements transformers have shaped. */

import type { Element, ElementContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { element } from '../../../util/src/hast.js'
import { firstWhere } from '../base/search.js'
import type { Token, TokenLine } from '../scan/tokens.js'
import type { Highlighted } from './pre.js'
import { splitAt } from './split.js'

const onlyColours = ({ properties, children }: Element): boolean =>
  children.length === 1 && children[0]?.type === 'text' && Object.keys(properties).every((name) => name === 'style')

export function addColumns(nodes: ElementContent[], tokens: Token[], start = 0): ElementContent[] {
  const tokenAfter = (offset: number): number => firstWhere(tokens, (token) => token.end > offset)
  const splitsToken = (offset: number): boolean => (tokens[tokenAfter(offset)]?.start ?? offset) < offset
  const result: ElementContent[] = []
  let pending: ElementContent[] = []
  let from = start
  let position = start

  function flush(): void {
    const inside = tokens.slice(tokenAfter(from), tokenAfter(position))
    const groups = splitAt(
      pending,
      inside.flatMap((token) => [token.start - from, token.end - from]),
    )
    groups.forEach((group, index) => {
      const token = index % 2 ? inside[index >> 1] : undefined
      const [only] = group
      if (!token) result.push(...group)
      else if (group.length === 1 && only?.type === 'element' && onlyColours(only)) {
        result.push({ ...only, properties: { dataCol: String(token.col), ...only.properties } })
      } else result.push(element('span', { dataCol: String(token.col) }, group))
    })
    pending = []
  }

  for (const node of nodes) {
    const end = position + (node.type === 'comment' ? 0 : textOf(node).length)
    // An element that means something, such as a highlighted word, stays in one piece if the tokens allow.
    if (node.type === 'element' && !onlyColours(node) && !splitsToken(position) && !splitsToken(end)) {
      flush()
      result.push({ ...node, children: addColumns(node.children, tokens, position) })
      from = end
    } else pending.push(node)
    position = end
  }
  flush()
  return result
}

/** Without transformers, tokens have had their columns from the start. */
export function numberTokens({ lineElements, lines }: Highlighted): void {
  for (const [index, line] of lineElements.entries())
    line.children = addColumns(line.children, (lines[index] as TokenLine).tokens)
}
