/** What is kept of a rendered page, for the outline, the index and the check of links. */
import type { Element } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import type { Declaration, Use } from '../../../rehype/src/host.js'
import { descendants } from '../../../util/src/hast.js'
import type { Page } from '../page.js'
import { looseAnchor, rangeIn } from './format.js'

export interface SourceFacts {
  figure: Element
  declarations?: Declaration[]
  uses?: Use[]
}

/** A heading, or something that a source declares. */
export interface Landmark {
  name: string
  /** Of its element. */
  id: string
  kind: Declaration['kind'] | 'heading'
  parent?: Landmark
}

export interface Facts {
  landmarks: Landmark[]
  uses: Use[]
  /** Whether a link's fragment, without its `#`, leads anywhere. */
  hasAnchor(fragment: string): boolean
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim()

function headingsIn(elements: Element[]): Landmark[] {
  const headings = elements.filter(({ tagName }) => /^h[1-6]$/.test(tagName))
  // Some authors give every section an `h1`. Only one that stands above all the rest is the page's title.
  const hasTitle = headings.findLastIndex(({ tagName }) => tagName === 'h1') === 0
  /** By level. */
  const above: (Landmark | undefined)[] = []
  return headings.slice(hasTitle ? 1 : 0).flatMap((node) => {
    const level = Number(node.tagName[1])
    const name = oneLine(textOf(node))
    if (!name || node.properties.id === 'footnote-label') return []
    above.length = level
    above[level] = { name, id: String(node.properties.id), kind: 'heading', parent: above.findLast(Boolean) }
    return above[level] as Landmark
  })
}

export function factsOfDocument({ content }: Page): Facts {
  const elements = descendants({ children: content })
  const ids = elements.flatMap(({ tagName, properties: { id, name } }) => [id, tagName === 'a' && name])
  const anchors = new Set(ids.flatMap((id) => (id ? looseAnchor(String(id)) : [])))
  return { landmarks: headingsIn(elements), uses: [], hasAnchor: (fragment) => anchors.has(looseAnchor(fragment)) }
}

export function factsOfSource({ figure, declarations = [], uses = [] }: SourceFacts): Facts {
  const landmarks: Landmark[] = []
  for (const { name, row, kind, parent } of declarations)
    landmarks.push({ name, id: `L${row}`, kind, parent: parent === undefined ? undefined : landmarks[parent] })
  const ids = descendants(figure).flatMap(({ properties: { id } }) => (id ? String(id) : []))
  const lastRow = Number(ids.findLast((id) => rangeIn(id))?.slice(1) ?? 0)
  const others = new Set(ids.filter((id) => !rangeIn(id)))
  return {
    landmarks,
    uses,
    hasAnchor: (fragment) => others.has(fragment) || (rangeIn(fragment)?.[0] ?? Infinity) <= lastRow,
  }
}
