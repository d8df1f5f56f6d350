/** Puts a server's answers on the tokens that are shown. */
import type { Element } from 'hast'
import { groupBy } from '../../base/group.js'
import { addColumns } from '../../render/columns.js'
import { descendants } from '../../render/nodes.js'
import type { Highlighted } from '../../render/pre.js'
import { lastCol, type Token } from '../../scan/tokens.js'
import type { Settings } from '../../settings/options.js'
import { type RenderedAnswer, renderAnswer } from './answers.js'
import type { AnsweredName } from './names.js'
import type { TokenHover } from './store.js'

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
}

export interface PlacedHovers {
  hovers: Hover[]
  /** The elements of those tokens, for an `AnswerStore`. */
  hoverable: TokenHover[]
}

function mark(line: Element, answers: Map<Token, RenderedAnswer>, columns: boolean): TokenHover[] {
  if (!columns) line.children = addColumns(line.children, [...answers.keys()])
  const byColumn = new Map([...answers].map(([token, answer]) => [String(token.col), answer]))
  return descendants(line).flatMap((element) => {
    const answer = byColumn.get(String(element.properties.dataCol))
    if (!columns) element.properties.dataCol = undefined
    return answer ? { element, parts: answer.parts } : []
  })
}

/** After all else has shaped the lines, since that copies elements. */
export async function placeHovers(
  answered: AnsweredName[],
  { lines, lineElements, origins, indexOf }: Highlighted,
  lang: string,
  settings: Settings,
): Promise<PlacedHovers> {
  const hovers: Hover[] = []
  const hoverable: TokenHover[] = []
  for (const [origin, onLine] of groupBy(answered, (name) => name.line)) {
    const index = indexOf(origin)
    const line = lines[index]
    // A transformer has dropped it.
    if (!line || origins[index] !== origin) continue
    const byStart = new Map(line.tokens.map((token) => [token.start, token]))
    const answers = new Map<Token, RenderedAnswer>()
    for (const { start, end, answer } of onLine) {
      const token = byStart.get(start - origin.margin)
      const text = origin.text.slice(start, end)
      if (!token || line.text.slice(token.start, token.end) !== text) continue
      const rendered = await renderAnswer(answer, lang, settings)
      answers.set(token, rendered)
      hovers.push({ row: index + 1, colStart: token.col, colEnd: lastCol(token, line.text), text, body: rendered.body })
    }
    for (const token of mark(lineElements[index] as Element, answers, settings.columns)) hoverable.push(token)
  }
  return { hovers, hoverable }
}
