/** Twoslash's commonest notations, in any language's comments. */
import { type Mistake, quote, warning } from '../base/mistakes.js'
import { isComment } from '../scan/scopes.js'
import type { ScannedLine } from '../scan/types.js'
import type { Diagnostics } from '../settings/hovers.js'
import type { Extracted } from './extract.js'
import { spanAt } from './source.js'

/** A `^?` that asks for the signature of what stands above it. */
export interface Query {
  index: number
  /** Of the `^`. */
  offset: number
  /** The line that it points at. */
  target: number
  /** What ends its comment, if anything. */
  closer: string
}

export interface Notations {
  /** Indexes of lines. */
  hidden: Set<number>
  queries: Query[]
  diagnostics?: Diagnostics
  mistakes: Mistake[]
}

/** A line that is one comment, with what it says as a group. */
const COMMENT = /^\s*(?:\{?\/\*+|<!--|\(\*|\/\/+|#+|--(?!-cut)|;+|%+|['!]|REM )\s*(?<says>.*)/i
const CLOSER = /\s*(?:\*+\/\}?|-->|\*\))$/
const CUT = /^---cut(?:-(?<kind>before|after|start|end))?---$/
/** Twoslash's other tags and marks, and the compiler options that it takes as tags. */
const UNSUPPORTED =
  /^(?:\^[|^]|@(?:filename|highlight|annotate|log|warn|error|target|lib|types|jsx\w*|module\w*|declaration\w*):|@(?:showEmit\w*|keepNotations|strict\w*|(?:no|allow|check|exact|experimental|es|isolated)[A-Z]\w*)(?::|$))/

function saidBy(line: string, scanned: ScannedLine | undefined): string | undefined {
  const isCandidate = line.length < 1000 && /---cut|[@^]/.test(line)
  const says = isCandidate ? COMMENT.exec(line.trimEnd())?.groups?.says : undefined
  return says && isComment(spanAt(scanned, line.indexOf(says)).look) ? says.replace(CLOSER, '') : undefined
}

export function readNotations({ lines, rows }: Extracted, scanned: readonly ScannedLine[], shown: number[]): Notations {
  const notations: Notations = { hidden: new Set(), queries: [], mistakes: [] }
  const { hidden, queries, mistakes } = notations
  const hide = (from: number, to: number): void => {
    for (let index = from; index <= to; index++) hidden.add(index)
  }
  const warn = (index: number, reason: string): void => {
    mistakes.push(warning('twoslash-notation', { line: (rows[index] as number) + 1, column: 1 }, reason))
  }
  let cutStart: number | undefined
  for (const index of shown) {
    const line = lines[index] as string
    const says = saidBy(line, scanned[index]) ?? ''
    const cut = CUT.exec(says)?.groups
    if (cut?.kind === 'start') cutStart ??= index
    else if (cut?.kind === 'end') {
      if (cutStart === undefined) warn(index, 'This `---cut-end---` has no `---cut-start---` above it, so it stays.')
      else hide(cutStart, index)
      cutStart = undefined
    } else if (cut) hide(cut.kind === 'after' ? index : 0, cut.kind === 'after' ? lines.length : index)
    else if (/^@(?:errors:|noErrors(?::|$))/.test(says)) {
      notations.diagnostics = says.startsWith('@errors') || says.endsWith('false') ? 'show' : 'ignore'
      hidden.add(index)
    } else if (says.startsWith('^?')) {
      const above = queries.at(-1)
      const target = above?.index === index - 1 ? above.target : index - 1
      queries.push({ index, offset: line.indexOf('^?'), target, closer: CLOSER.exec(line.trimEnd())?.[0] ?? '' })
    } else if (UNSUPPORTED.test(says))
      warn(index, `The Twoslash notation ${quote(says)} is not supported, and stays in the code.`)
  }
  if (cutStart !== undefined) warn(cutStart, 'This `---cut-start---` has no `---cut-end---` below it, so it stays.')
  return notations
}
