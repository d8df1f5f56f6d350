/** Puts a server's answers on the tokens that are shown. */
import type { Element } from 'hast'
import type { Answer } from '../../../../toolchains/src/lsp/types.js'
import { groupBy } from '../../../../util/src/group.js'
import { descendants } from '../../../../util/src/hast.js'
import type { Block } from '../../format/block.js'
import { addColumns } from '../../render/columns.js'
import type { Highlighted } from '../../render/pre.js'
import { lastCol, type Token } from '../../scan/tokens.js'
import type { SettingsWithHovers } from '../../settings/servers.js'
import { Destinations } from '../definitions/destinations.js'
import { type RenderedAnswer, renderAnswer } from './answers.js'
import type { AnsweredName } from './names.js'
import type { Hoverable, TokenHover } from './store.js'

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

export interface PlacedHovers {
  hovers: Hover[]
  hoverable: Hoverable
}

type Marking = Omit<TokenHover, 'element'>

function mark(line: Element, markings: Map<Token, Marking>, columns: boolean): TokenHover[] {
  if (!columns) line.children = addColumns(line.children, [...markings.keys()])
  const byColumn = new Map([...markings].map(([token, marking]) => [String(token.col), marking]))
  return descendants(line).flatMap((element) => {
    const marking = byColumn.get(String(element.properties.dataCol))
    if (!columns) element.properties.dataCol = undefined
    return marking ? { element, ...marking } : []
  })
}

/** A number for each thing that the block names more than once. */
function numberSymbols(answered: AnsweredName[]): Map<string | undefined, string> {
  const uses = [...groupBy(answered, ({ meaning }) => meaning?.symbol)]
  const shared = uses.filter(([symbol, names]) => symbol !== undefined && names.length > 1)
  return new Map(shared.map(([symbol], number) => [symbol, String(number)]))
}

/** Apart, since a generic function has the same long documentation under each of its signatures. */
async function renderHalves(
  { signature, docs }: Answer,
  lang: string,
  settings: SettingsWithHovers,
): Promise<RenderedAnswer> {
  const code = await renderAnswer({ signature, docs: '' }, lang, settings)
  const prose = await renderAnswer({ signature: '', docs }, lang, settings)
  return { parts: [...code.parts, ...prose.parts], body: [code.body, prose.body].filter(Boolean).join('\n\n') }
}

/** After anchors have shaped the lines, since that copies elements. */
export async function placeHovers(
  answered: AnsweredName[],
  { lines, lineElements, origins, indexOf }: Highlighted,
  { block, lang, root }: { block: Block; lang: string; root: string },
  settings: SettingsWithHovers,
): Promise<PlacedHovers> {
  const destinations = settings.hovers?.definitions ? new Destinations(block, root, settings.hovers) : undefined
  const keys = destinations ? origins.map((line) => line && destinations.keyOf(line)) : []
  const indexes = new Map(keys.map((key, index) => [key, index]))
  const symbols = numberSymbols(answered)
  const rendered = new Map<string, RenderedAnswer>()
  const hovers: Hover[] = []
  const tokens: TokenHover[] = []
  for (const [origin, onLine] of groupBy(answered, (name) => name.line)) {
    const index = indexOf(origin)
    const line = lines[index]
    // A transformer has dropped it.
    if (!line || origins[index] !== origin) continue
    const byStart = new Map(line.tokens.map((token) => [token.start, token]))
    const markings = new Map<Token, Marking>()
    for (const { start, end, answer, meaning } of onLine) {
      const token = byStart.get(start - origin.margin)
      const text = origin.text.slice(start, end)
      if (!token || line.text.slice(token.start, token.end) !== text) continue
      const key = `${answer.signature}\0${answer.docs}`
      if (!rendered.has(key)) rendered.set(key, await renderHalves(answer, lang, settings))
      const { parts, body } = rendered.get(key) as RenderedAnswer
      const destination = meaning?.target && destinations?.of(meaning.target)
      const own = destination && indexes.get(destination.key)
      const hover: Hover = { row: index + 1, colStart: token.col, colEnd: lastCol(token, line.text), text, body }
      if (own !== undefined) hover.definition = { row: own + 1 }
      else if (destination?.path) hover.definition = { row: destination.row, path: destination.path }
      hovers.push(hover)
      const ownLine = own === undefined ? undefined : lineElements[own]
      markings.set(token, { parts, symbol: symbols.get(meaning?.symbol), destination, ownLine })
    }
    for (const token of mark(lineElements[index] as Element, markings, settings.columns)) tokens.push(token)
  }
  const shown = keys.flatMap((key, index): Hoverable['lines'] => (key ? [[key, lineElements[index] as Element]] : []))
  return { hovers, hoverable: { tokens, lines: shown } }
}
