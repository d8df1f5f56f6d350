/** Keeps each distinct answer once for a whole document, and links names to the lines that the document shows. */

import type { Element } from 'hast'
import { generatedId } from '../../../../util/src/hash.js'
import { element } from '../../../../util/src/hast.js'
import type { Destination } from '../definitions/destinations.js'
import type { Part } from './answers.js'

export interface TokenHover {
  element: Element
  parts: Part[]
  /** The same for the block's tokens that stand for one thing. */
  symbol: string | undefined
  /** Where it is defined, and that line's element if its own block shows it. */
  destination: Destination | undefined
  ownLine: Element | undefined
}

/** What a block hands to its document's store. */
export interface Hoverable {
  tokens: TokenHover[]
  /** The lines that a link may lead to, each with its `Destination`'s key. */
  lines: [key: string, element: Element][]
}

/** Text, or the index of an element's tag and attribute, and then its children. */
type Packed = string | [number, ...Packed[]]

/** Numbers each distinct JSON text in the order of their coming. */
function numberOf(value: unknown, known: Map<string, number>): number {
  const json = JSON.stringify(value)
  if (!known.has(json)) known.set(json, known.size)
  return known.get(json) as number
}

export class AnswerStore {
  private readonly kinds = new Map<string, number>()
  private readonly indexes = new Map<string, number>()
  private readonly packed = new Map<Part[], string>()
  private readonly figures: Element[] = []
  private readonly lines = new Map<string, Element>()
  private readonly linked: TokenHover[] = []

  add(figure: Element, { tokens, lines }: Hoverable = { tokens: [], lines: [] }): void {
    if (tokens.length > 0) this.figures.push(figure)
    for (const [key, line] of lines) if (!this.lines.has(key)) this.lines.set(key, line)
    for (const token of tokens) {
      const { properties } = token.element
      properties.dataHover = this.indexOf(token.parts)
      if (token.symbol) properties.dataSymbol = token.symbol
      if (token.destination) this.linked.push(token)
    }
  }

  /** A name's every use has the same parts, which are packed once. */
  private indexOf(parts: Part[]): string {
    if (!this.packed.has(parts)) this.packed.set(parts, String(numberOf(this.pack(parts), this.indexes)))
    return this.packed.get(parts) as string
  }

  /** Only a line that is linked to gets an id. */
  private link(idPrefix: string): void {
    let count = 0
    for (const { element: token, destination, ownLine } of this.linked) {
      const line = ownLine ?? this.lines.get(destination?.key ?? '')
      if (line) line.properties.id ??= `${idPrefix}-${++count}`
      token.properties.dataDefinition = line ? `#${line.properties.id}` : destination?.href
    }
  }

  private pack(parts: Part[]): Packed[] {
    return parts.map((part) =>
      typeof part === 'string' ? part : [numberOf(part.slice(0, 2).filter(Boolean), this.kinds), ...this.pack(part[2])],
    )
  }

  /** The element that holds them, if there are any, to which the figures now refer. `salt` tells documents apart. */
  close(salt: string): Element | undefined {
    if (this.figures.length === 0) return undefined
    const json = `[${[...this.indexes.keys()].join()},[${[...this.kinds.keys()].join()}]]`
    // In an attribute a quote takes six bytes, so `~` stands for it.
    const dataAnswers = json.replaceAll('~', '\\u007e').replaceAll('"', '~')
    const id = generatedId(salt + dataAnswers)
    for (const { properties } of this.figures) properties.dataHovers = id
    this.link(id)
    return element('div', { id, hidden: true, dataAnswers })
  }
}
