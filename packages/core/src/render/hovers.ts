/** Puts a server's answers on the tokens that are shown. */
import type { Element } from 'hast'
import { groupBy } from '../base/group.js'
import { firstWhere } from '../base/search.js'
import type { Whole } from '../format/pieces/excerpt.js'
import type { Answer } from '../hovers/types.js'
import { lastCol, type Token } from '../scan/tokens.js'
import type { Settings } from '../settings/options.js'
import { type RenderedAnswer, renderAnswer } from './answers.js'
import { addColumns } from './columns.js'
import { descendants } from './nodes.js'
import type { Highlighted } from './pre.js'
import type { TokenHover } from './store.js'

/** An answer for the text from `start` up to `end` of a line of the whole. */
export interface Hovered {
  line: number
  start: number
  end: number
  answer: Answer
}

/** A token with an answer. Rows and columns count from 1, in code points, and include both ends. */
export interface Hover {
  row: number
  colStart: number
  colEnd: number
  text: string
  /** The signature and the documentation, as plain text. */
  body: string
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
  whole: Whole & { hovered: Hovered[] },
  { lines, lineElements, indexOf }: Highlighted,
  { lang, margin }: { lang: string; margin: number },
  settings: Settings,
): Promise<{ hovers: Hover[]; hoverable: TokenHover[] }> {
  const hovers: Hover[] = []
  const hoverable: TokenHover[] = []
  for (const [origin, onLine] of groupBy(whole.hovered, (hovered) => hovered.line)) {
    const shown = firstWhere(whole.shown, (index) => index >= origin)
    const index = indexOf(shown)
    const line = lines[index]
    // A transformer has dropped it.
    if (!line || indexOf(shown + 1) === index) continue
    const byStart = new Map(line.tokens.map((token) => [token.start, token]))
    const answers = new Map<Token, RenderedAnswer>()
    for (const { start, end, answer } of onLine) {
      const token = byStart.get(start - margin)
      const text = whole.lines[origin]?.slice(start, end)
      if (!token || line.text.slice(token.start, token.end) !== text) continue
      const rendered = await renderAnswer(answer, lang, settings)
      answers.set(token, rendered)
      hovers.push({ row: index + 1, colStart: token.col, colEnd: lastCol(token, line.text), text, body: rendered.body })
    }
    for (const token of mark(lineElements[index] as Element, answers, settings.columns)) hoverable.push(token)
  }
  return { hovers, hoverable }
}
