/** Puts a server's answers on the tokens that are shown. */
import type { Element } from 'hast'
import { knownLanguage } from '../../../../toolchains/src/languages/index.js'
import type { Answer } from '../../../../toolchains/src/lsp/types.js'
import { groupBy } from '../../../../util/src/group.js'
import { descendants } from '../../../../util/src/hast.js'
import type { Answered } from '../../program/analyse.js'
import { addColumns } from '../../render/columns.js'
import type { Highlighted } from '../../render/pre.js'
import { lastCol, type Token } from '../../scan/tokens.js'
import type { Settings } from '../../settings/options.js'
import { type RenderedAnswer, renderAnswer } from './answers.js'
import type { TokenHover } from './store.js'

export interface PlacedHover extends TokenHover {
  answered: Answered
}

/** Makes one token of the several that each of `paths` spans, so that it is one link and one stop for the keyboard. */
function joinTokens(line: Element, paths: Token[], text: string): void {
  for (const { properties } of descendants(line)) {
    const col = Number(properties.dataCol)
    if (paths.some((path) => path.col <= col && col <= lastCol(path, text))) delete properties.dataCol
  }
  line.children = addColumns(line.children, paths)
}

function findElements(line: Element, placed: Map<Token, PlacedHover>, text: string, columns: boolean): void {
  const paths = [...placed].flatMap(([token, { answered }]) => (answered.name.isPath ? token : []))
  if (!columns) line.children = addColumns(line.children, [...placed.keys()])
  else if (paths.length > 0) joinTokens(line, paths, text)
  const byColumn = new Map([...placed].map(([token, each]) => [String(token.col), each]))
  for (const element of descendants(line)) {
    byColumn.get(String(element.properties.dataCol))?.elements.push(element)
    if (!columns) element.properties.dataCol = undefined
  }
}

/** Apart, since a generic function has the same long documentation under each of its signatures. */
async function renderHalves({ signature, docs }: Answer, lang: string, settings: Settings): Promise<RenderedAnswer> {
  const signatureLang = knownLanguage(lang)?.fileTypes[lang]?.signatureLang ?? lang
  const code = await renderAnswer({ signature, docs: '' }, signatureLang, settings)
  const prose = await renderAnswer({ signature: '', docs }, lang, settings)
  return { parts: [...code.parts, ...prose.parts], body: [code.body, prose.body].filter(Boolean).join('\n\n') }
}

/** After anchors have shaped the lines, since that copies elements. */
export async function place(
  all: Answered[],
  { lines, lineElements, origins, indexOf }: Highlighted,
  lang: string,
  settings: Settings,
): Promise<PlacedHover[]> {
  const rendered = new Map<string, RenderedAnswer>()
  const placed: PlacedHover[] = []
  for (const [origin, onLine] of groupBy(all, ({ name }) => name.line)) {
    const index = indexOf(origin)
    const line = lines[index]
    // A transformer has dropped it.
    if (!line || origins[index] !== origin) continue
    const byStart = new Map(line.tokens.map((token) => [token.start, token]))
    const byToken = new Map<Token, PlacedHover>()
    for (const answered of onLine) {
      const { name, answer } = answered
      const first = byStart.get(name.start - origin.margin)
      const token = first && name.isPath ? { ...first, end: name.end - origin.margin } : first
      const text = origin.text.slice(name.start, name.end)
      if (!token || line.text.slice(token.start, token.end) !== text) continue
      const key = `${answer.signature}\0${answer.docs}`
      if (!rendered.has(key)) rendered.set(key, await renderHalves(answer, lang, settings))
      const { parts, body } = rendered.get(key) as RenderedAnswer
      const hover = { row: index + 1, colStart: token.col, colEnd: lastCol(token, line.text), text, body }
      byToken.set(token, { answered, hover, parts, elements: [] })
    }
    findElements(lineElements[index] as Element, byToken, line.text, settings.columns)
    for (const each of byToken.values()) placed.push(each)
  }
  return placed
}
