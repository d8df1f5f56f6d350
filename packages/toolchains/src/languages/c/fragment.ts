/** Puts a function around the statements of C and C++, and leaves outside it what cannot stand in one. */

import type { CodeError } from '../../lsp/types.js'
import { SNIPPET } from '../../project/scratch.js'
import { addedLine, type CodeLine, isOwn, standIn, withoutReplaced } from '../code.js'
import { type Part, partsOf } from './parts.js'
import { startingInComment, tokensOf } from './tokens.js'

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

/** What a function or a type is known by. In C++ a function's parameters are part of that. */
function namesOf({ kind, words }: Part, lang: string): string[] {
  if (/^(?:struct|class|union|enum)$/.test(words[0] ?? '') && words[2] === '{') return words.slice(1, 2)
  const name = words[words.indexOf('(') - 1]
  if (kind !== 'definition' || !name || words[0] === 'namespace' || words[0] === 'extern') return []
  return [lang === 'c' || name === 'main' ? name : words.slice(0, words.indexOf('{')).join(' ')]
}

export function complete(written: CodeLine[], { lang }: { lang: string }): CodeLine[] {
  const partsIn = (some: CodeLine[]): Part[] => partsOf(tokensOf(some), lang)
  const lines = withoutReplaced(
    written,
    partsIn(written).map((part) => ({ ...part, names: namesOf(part, lang) })),
  )
  const indexes = new Map(lines.map((line, index) => [line, index]))
  const inComment = startingInComment(lines)
  /** A line cannot be put in the middle of a comment. */
  const extent = (first: CodeLine, last: CodeLine): CodeLine[] => {
    let [from, to] = [indexes.get(first) as number, indexes.get(last) as number]
    while (inComment.has(lines[from])) from--
    while (inComment.has(lines[to + 1])) to++
    return lines.slice(Math.max(0, from), to + 1)
  }
  const linesOf = ({ first, last }: Part): CodeLine[] => extent(first, last)
  const above = new Map<CodeLine | undefined, CodeLine[]>()
  const below = new Set<CodeLine | undefined>()
  /** Declared in the functions so far. Each later one repeats them, since to the reader all are in one scope. */
  let locals: CodeLine[] = []
  for (const [count, body] of bodiesOf(partsIn(lines)).entries()) {
    // A header cannot be read inside a function. Once it has been read above, its guard makes it empty there.
    const headers = body.filter(({ kind }) => kind === 'include').flatMap(linesOf)
    const whole = extent((body[0] as Part).first, (body.at(-1) as Part).last)
    above.set(whole[0], [
      ...headers.map((line) => standIn(line.text, line)),
      addedLine(`static ${resultOf(body, lang)} ${SNIPPET}_${count}(void) {`),
      // Their errors belong to the place where they were written.
      ...locals.map(({ text }): CodeLine => ({ ...addedLine(text), origin: 'earlier' })),
    ])
    below.add(whole.at(-1))
    locals = [...locals, ...body.filter(({ declares }) => declares).flatMap(linesOf)]
  }
  return lines.flatMap((line) => [...(above.get(line) ?? []), line, ...(below.has(line) ? [addedLine('}')] : [])])
}

/** With `-Werror` among the project's flags, these come as errors. */
const UNUSED = /^-W(?:unused-(?!result|command)|unneeded-internal-declaration)/

/** A fence with its own `main` is a whole program. Its context is none. */
export function forgives({ code = '', start }: CodeError, lines: CodeLine[]): boolean {
  if (!UNUSED.test(code)) return false
  const line = lines[start.line]
  return !(line && isOwn(line) && partsOf(tokensOf(lines.filter(isOwn)), 'cpp').some(isMain))
}
