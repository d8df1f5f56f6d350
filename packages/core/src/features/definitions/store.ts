/** Links names to the lines that a document shows, in any of its blocks. */
import type { Element } from 'hast'

export interface Destination {
  /** Tells the line among all that a page shows. */
  key: string
  /** From the root, for a line of a real file. */
  path?: string
  row: number
  /** For when the page does not show it. */
  href?: string
}

interface LinkedName {
  elements: Element[]
  /** The same for the block's names that stand for one thing. */
  symbol: string | undefined
  /** Where it is defined, and that line's element if its own block shows it. */
  destination: Destination | undefined
  ownLine: Element | undefined
}

/** What a block hands to its document's store. */
export interface Links {
  names: LinkedName[]
  /** The lines that a link may lead to, each with its `Destination`'s key. */
  lines: [key: string, element: Element][]
}

export class LinkStore {
  private readonly lines = new Map<string, Element>()
  private readonly names: LinkedName[] = []

  add({ names, lines }: Links): void {
    for (const [key, line] of lines) if (!this.lines.has(key)) this.lines.set(key, line)
    for (const name of names) this.names.push(name)
  }

  /** Only a line that is linked to gets an id. */
  close(idPrefix: string): void {
    let count = 0
    for (const { elements, symbol, destination, ownLine } of this.names) {
      const line = ownLine ?? this.lines.get(destination?.key ?? '')
      for (const { properties } of elements) {
        if (line) line.properties.id ??= `${idPrefix}-${++count}`
        if (symbol) properties.dataSymbol = symbol
        if (destination) properties.dataDefinition = line ? `#${line.properties.id}` : destination.href
      }
    }
  }
}
