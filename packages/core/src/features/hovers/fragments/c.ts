/** Puts a function around the statements of C and C++, and leaves outside it what cannot stand in one. */
import { addedLine, isOwn, type Line, type Listing } from '../../../format/listing.js'
import { tokensOf } from '../c-tokens.js'
import { SNIPPET } from '../servers/presets/preset.js'
import { type Part, partsOf } from './c-parts.js'

const isMain = ({ kind, words }: Part): boolean => kind === 'definition' && words[words.indexOf('(') - 1] === 'main'

/** The stretches that each need a function. Declarations stay outside where they can, for later functions to see. */
function bodiesOf(parts: Part[]): Part[][] {
  const runs: Part[][] = [[]]
  // A fence with its own `main` is a whole program, in which a stray statement is a mistake.
  const isWhole = parts.some((part) => isOwn(part.first) && isMain(part))
  for (const part of parts) {
    if (part.kind === 'definition' || (isWhole && isOwn(part.first))) runs.push([])
    else runs.at(-1)?.push(part)
  }
  return runs.flatMap((run, index) => {
    const isLast = index === runs.length - 1
    const hasStatement = run.some(({ kind }) => kind === 'statement')
    const isInside = ({ kind }: Part): boolean =>
      kind === 'statement' ||
      (kind === 'computed' && (isLast || hasStatement)) ||
      (kind === 'macro' && (runs.length === 1 || hasStatement))
    const from = run.findIndex(isInside)
    return from < 0
      ? []
      : [run.slice(from, run.findLastIndex((part) => isInside(part) || (isLast && part.declares)) + 1)]
  })
}

/** A fragment may return anything. In C, every number and pointer converts to `_Bool`. */
function resultOf(body: Part[], lang: string): string {
  const words = body.flatMap((part) => (part.declares ? [] : part.words))
  const at = words.indexOf('return')
  if (at < 0 || words[at + 1] === ';') return 'void'
  return lang === 'c' ? '_Bool' : 'auto'
}

export async function completeC(listing: Listing, lang: 'c' | 'cpp'): Promise<void> {
  const { lines } = listing
  const indexes = new Map(lines.map((line, index) => [line, index]))
  const textsOf = ({ first, last }: Part): string[] =>
    lines.slice(indexes.get(first), (indexes.get(last) as number) + 1).map(({ text }) => text)
  const above = new Map<Line | undefined, string[]>()
  const below = new Map<Line | undefined, string[]>()
  /** Declared in the functions so far. Each later one repeats them, since to the reader all are in one scope. */
  let locals: string[] = []
  for (const [count, body] of bodiesOf(partsOf(tokensOf(lines), lang)).entries()) {
    // A header cannot be read inside a function. Once it has been read above, its guard makes it empty there.
    const headers = body.filter(({ kind }) => kind === 'include').flatMap(textsOf)
    above.set(body[0]?.first, [...headers, `static ${resultOf(body, lang)} ${SNIPPET}_${count}(void) {`, ...locals])
    below.set(body.at(-1)?.last, ['}'])
    locals = [...locals, ...body.filter(({ declares }) => declares).flatMap(textsOf)]
  }
  const added = (texts: string[] = []): Line[] => texts.map(addedLine)
  listing.lines = lines.flatMap((line) => [...added(above.get(line)), line, ...added(below.get(line))])
}
