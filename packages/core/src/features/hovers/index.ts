/** Hovers: which tokens a server is asked about, and which of its answers readers get. */
import type { CodeRange } from '../../../../toolchains/src/languages/code.js'
import type { CodeError } from '../../../../toolchains/src/lsp/types.js'
import { FENCE, type Mistake, warning } from '../../base/mistakes.js'
import type { AnalysedFile, Answered, Name } from '../../program/analyse.js'
import type { Program } from '../../program/complete.js'
import type { Settings } from '../../settings/options.js'

export { namesIn } from './names.js'
export { place } from './place.js'
export { AnswerStore } from './store.js'

function covers({ start, end }: CodeError, range: CodeRange, row: number): boolean {
  return (
    (start.line < row || (start.line === row && start.character < range.end)) &&
    (end.line > row || (end.line === row && end.character > range.start))
  )
}

/** A server that cannot resolve a name still answers, with `any` or `int`. Readers are not shown such answers. */
function withoutGuesses({ answered, errors, lines }: AnalysedFile, { rules }: Program): Answered[] {
  if (errors.length === 0) return answered
  const rows = new Map(lines.map((line, row) => [line, row]))
  const errorAt = (range: CodeRange): CodeError | undefined =>
    errors.find((found) => covers(found, range, rows.get(range.line) as number))
  const isGuess = rules.findGuesses?.(lines, errorAt)
  return answered.filter(({ name, codeLine, answer }) => {
    const { shift = 0 } = codeLine
    const range = { line: codeLine, start: name.start - shift, end: name.end - shift }
    return !errorAt(range) && !isGuess?.(range, answer)
  })
}

/** The answers for `names` that readers get. */
export function choose(
  names: Name[],
  files: AnalysedFile[],
  program: Program,
  { bootstrap }: Settings,
  mistakes: Mistake[],
): Answered[] {
  const wanted = new Set(names)
  const chosen = files.flatMap((file) => withoutGuesses(file, program)).filter(({ name }) => wanted.has(name))
  if (bootstrap && chosen.length > 0) {
    const reason =
      "With `markup: 'bootstrap'` readers get no hovers, since only our script can open them. To only check fences, use the option `examples`."
    mistakes.push({ ...warning('bootstrap-limit', FENCE, reason), isShared: true })
  }
  return chosen
}
