/** Keeps each distinct answer once for a whole document. */

import type { Element } from 'hast'
import { generatedId } from '../../../../util/src/hash.js'
import { element } from '../../../../util/src/hast.js'
import { once } from '../../../../util/src/remember.js'
import type { Part } from './answers.js'

/** A token that a language server has answered for. */
export interface Hover {
  /** The row as shown, from 1. */
  row: number
  /** The token's first column, from 1, in code points. */
  colStart: number
  /** Its last column. */
  colEnd: number
  /** The token itself. */
  text: string
  /** The signature and the documentation, as plain text. */
  body: string
  /** Where it is defined, with `hovers.definitions`. */
  definition?: {
    /** The row as shown, or with `path`, the line of that file. From 1. */
    row: number
    /** Of the file, from `hovers.root`. Without it, the definition is in the block itself. */
    path?: string
  }
}

export interface TokenHover {
  hover: Hover
  parts: Part[]
  /** Of its token. An anchor may have cut that in pieces. */
  elements: Element[]
}

/** Text, or the index of an element's tag and attribute, and then its children. */
type Packed = string | [number, ...Packed[]]

/** Numbers each distinct JSON text in the order of their coming. */
function numberOf(value: unknown, known: Map<string, number>): number {
  return once(known, JSON.stringify(value), () => known.size)
}

export class AnswerStore {
  private readonly kinds = new Map<string, number>()
  private readonly kindsByTag = new Map<string, Map<string, number>>()
  private readonly indexes = new Map<string, number>()
  private readonly packed = new Map<Part[], string>()
  private readonly figures: Element[] = []

  add(figure: Element, placed: TokenHover[]): void {
    const drawn = placed.filter(({ elements }) => elements.length > 0)
    if (drawn.length > 0) this.figures.push(figure)
    for (const { elements, parts } of drawn)
      for (const { properties } of elements) properties.dataHover = this.indexOf(parts)
  }

  /** A name's every use has the same parts, which are packed once. */
  private indexOf(parts: Part[]): string {
    return once(this.packed, parts, () => String(numberOf(this.pack(parts), this.indexes)))
  }

  private pack(parts: Part[]): Packed[] {
    return parts.map((part) =>
      typeof part === 'string' ? part : [this.kindOf(part[0], part[1]), ...this.pack(part[2])],
    )
  }

  private kindOf(tag: string, attribute: string): number {
    const known = once(this.kindsByTag, tag, () => new Map<string, number>())
    return once(known, attribute, () => numberOf(attribute ? [tag, attribute] : [tag], this.kinds))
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
