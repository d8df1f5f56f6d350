/** Twoslash's commonest notations, in any language's comments. */
import { type Mistake, quote, warning } from '../../base/mistakes.js'
import { isShown, type Line, type Listing, placeOn, rescan } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import { isComment } from '../../scan/scopes.js'
import type { AnsweredName } from './names.js'
import type { Diagnostics } from './options.js'

/** A `^?` that asks for the signature of what stands above it. */
interface Query {
  line: Line
  /** Of the `^`. */
  offset: number
  /** The line that it points at. */
  target: Line | undefined
  /** What ends its comment, if anything. */
  closer: string
}

interface Notations {
  hidden: Set<Line>
  queries: Query[]
  diagnostics?: Diagnostics
}

/** A line that is one comment, with what it says as a group. */
const COMMENT = /^\s*(?:\{?\/\*+|<!--|\(\*|\/\/+|#+|--(?!-cut)|;+|%+|['!]|REM )\s*(?<says>.*)/i
const CLOSER = /\s*(?:\*+\/\}?|-->|\*\))$/
const CUT = /^---cut(?:-(?<kind>before|after|start|end))?---$/
/** Twoslash's other tags and marks, and the compiler options that it takes as tags. */
const UNSUPPORTED =
  /^(?:\^[|^]|@(?:filename|highlight|annotate|log|warn|error|target|lib|types|jsx\w*|module\w*|declaration\w*):|@(?:showEmit\w*|keepNotations|strict\w*|(?:no|allow|check|exact|experimental|es|isolated)[A-Z]\w*)(?::|$))/

function saidBy({ text: line, scanned }: Line): string | undefined {
  const isCandidate = line.length < 1000 && /---cut|[@^]/.test(line)
  const says = isCandidate ? COMMENT.exec(line.trimEnd())?.groups?.says : undefined
  return says && isComment(spanAt(scanned, line.indexOf(says)).scope) ? says.replace(CLOSER, '') : undefined
}

export function readNotations(lines: Line[], mistakes: Mistake[]): Notations {
  const notations: Notations = { hidden: new Set(), queries: [] }
  const { hidden, queries } = notations
  const hide = (from: number, to: number): void => {
    for (const line of lines.slice(from, to + 1)) hidden.add(line)
  }
  const warn = (line: Line, reason: string): void => {
    mistakes.push(warning('twoslash-notation', placeOn(line), reason))
  }
  let cutStart: number | undefined
  for (const [index, line] of lines.entries()) {
    const says = (isShown(line) && saidBy(line)) || ''
    const cut = CUT.exec(says)?.groups
    if (cut?.kind === 'start') cutStart ??= index
    else if (cut?.kind === 'end') {
      if (cutStart === undefined) warn(line, 'This `---cut-end---` has no `---cut-start---` above it, so it stays.')
      else hide(cutStart, index)
      cutStart = undefined
    } else if (cut) hide(cut.kind === 'after' ? index : 0, cut.kind === 'after' ? lines.length : index)
    else if (/^@(?:errors:|noErrors(?::|$))/.test(says)) {
      notations.diagnostics = says.startsWith('@errors') || says.endsWith('false') ? 'show' : 'ignore'
      hidden.add(line)
    } else if (says.startsWith('^?')) {
      const above = queries.at(-1)
      const target = above && above.line === lines[index - 1] ? above.target : lines[index - 1]
      const closer = CLOSER.exec(line.text.trimEnd())?.[0] ?? ''
      queries.push({ line, offset: line.text.indexOf('^?'), target, closer })
    } else if (UNSUPPORTED.test(says))
      warn(line, `The Twoslash notation ${quote(says)} is not supported, and stays in the code.`)
  }
  if (cutStart !== undefined)
    warn(lines[cutStart] as Line, 'This `---cut-start---` has no `---cut-end---` below it, so it stays.')
  return notations
}

export async function answerQueries(
  listing: Listing,
  queries: Query[],
  known: AnsweredName[],
  mistakes: Mistake[],
): Promise<void> {
  for (const { line, offset, target, closer } of queries.filter((query) => isShown(query.line))) {
    const name = known.find((other) => other.line === target && other.start <= offset && offset < other.end)
    const reason = 'The server has no signature for what stands above this `^`. Put it under a name.'
    // On one line, and with nothing that would end its comment early.
    const written = name?.answer.signature.replace(/\s+/g, ' ').replace(closer ? /\*(?=[/)])|--(?=>)/g : /$^/, '$& ')
    if (written) line.text = `${line.text.slice(0, offset)}^? ${written}${closer}`
    else mistakes.push(warning('twoslash-notation', placeOn(line, offset), reason))
  }
  if (queries.length > 0) await rescan(listing)
}
