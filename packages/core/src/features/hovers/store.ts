/** Keeps each distinct answer once for a whole document. */
import type { Element } from 'hast'
import { generatedId } from '../../base/hash.js'
import { element } from '../../render/nodes.js'
import type { Part } from './answers.js'

export interface TokenHover {
  element: Element
  parts: Part[]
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
  private readonly figures: Element[] = []

  add(figure: Element, hoverable: TokenHover[] = []): void {
    if (hoverable.length > 0) this.figures.push(figure)
    for (const { element: token, parts } of hoverable)
      token.properties.dataHover = String(numberOf(this.pack(parts), this.indexes))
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
    return element('div', { id, hidden: true, dataAnswers })
  }
}
