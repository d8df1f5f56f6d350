/** Keeps each distinct answer once for a whole document. */
import type { Element } from 'hast'
import { generatedId } from '../base/hash.js'
import type { Part } from './answers.js'
import { element } from './nodes.js'

export interface TokenHover {
  element: Element
  parts: Part[]
}

export class AnswerStore {
  private readonly indexes = new Map<string, number>()
  private readonly figures: Element[] = []

  add(figure: Element, hoverable: TokenHover[] = []): void {
    if (hoverable.length > 0) this.figures.push(figure)
    for (const { element: token, parts } of hoverable) {
      const json = JSON.stringify(parts)
      if (!this.indexes.has(json)) this.indexes.set(json, this.indexes.size)
      token.properties.dataHover = String(this.indexes.get(json))
    }
  }

  /** The element that holds them, if there are any, to which the figures now refer. `salt` tells documents apart. */
  close(salt: string): Element | undefined {
    if (this.figures.length === 0) return undefined
    const dataAnswers = `[${[...this.indexes.keys()].join()}]`
    const id = generatedId(salt + dataAnswers)
    for (const { properties } of this.figures) properties.dataHovers = id
    return element('div', { id, hidden: true, dataAnswers })
  }
}
