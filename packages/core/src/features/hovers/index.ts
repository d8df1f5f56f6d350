/** Hovers: which tokens a server is asked about, and which of its answers readers get. */
import type { CodeRange } from '../../../../toolchains/src/languages/code.js'
import type { Answer, CodeError } from '../../../../toolchains/src/lsp/types.js'
import { FENCE, type Mistake, warning } from '../../base/mistakes.js'
import { spanAt } from '../../format/source.js'
import type { AnalysedFile, Analysis, Answered, Name } from '../../program/analyse.js'
import type { Program } from '../../program/complete.js'
import { writtenOf } from '../../program/complete.js'
import type { Example } from '../../program/example.js'
import { isName } from '../../scan/scopes.js'
import type { Settings } from '../../settings/options.js'
import { isKeyword, scopeOf } from './names.js'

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

/** The server would give the machine's path, or a name that says no more than the import does. */
function withPathAnswer(answered: Answered): Answered[] {
  const { name, answer, definition } = answered
  // A path that is made of names has their hover. A grammar may give it a keyword's scope.
  if (answer.signature && (isName(spanAt(name.line.scanned, name.letter).scope) || isKeyword(name))) return [answered]
  if (!definition?.isModule || !definition.file || definition.file.kind === 'own') return []
  return [{ ...answered, answer: { signature: JSON.stringify(definition.file.name || '.'), docs: answer.docs } }]
}

/** A link needs a hover to stand in. Where the server only guesses, this says what is certain. */
function plainAnswer({ name, definition, isDefined }: Answered, { lines }: AnalysedFile): Answer | undefined {
  if (!definition || !isDefined || isKeyword(name)) return undefined
  const codeLine = definition.file?.kind === 'own' ? lines[definition.line] : undefined
  const line = writtenOf(codeLine)?.line
  const scope = line ? scopeOf({ line, start: definition.character + (codeLine?.shift ?? 0) }) : ''
  // Such as the name that a file gives its package.
  if (line === name.line && scope.startsWith('entity.')) return undefined
  const kind = scope.startsWith('variable.parameter') ? '(parameter) ' : ''
  return { signature: kind + name.line.text.slice(name.letter, name.end), docs: '' }
}

function shownOf(file: AnalysedFile, program: Program, { block }: Example): Answered[] {
  const sound = new Set(withoutGuesses(file, program))
  return file.answered.flatMap((each) => {
    if (each.name.isPath) return sound.has(each) || each.isDefined ? withPathAnswer(each) : []
    if (sound.has(each) && (each.answer.signature || each.answer.docs)) return each
    // An error in a real file is often one that only our server finds, for lack of a package.
    const answer = (sound.has(each) || block.path) && plainAnswer(each, file)
    return answer ? { ...each, answer } : []
  })
}

/** A file of a site that its server does not cover. One name alone, such as a package's, may well have no answer. */
export function noteSilence(
  names: Name[],
  analysis: Analysis | undefined,
  { block }: Example,
  mistakes: Mistake[],
): void {
  if (!block.linksLines || !analysis?.isSilent || analysis.failure) return
  if (names.filter((name) => !isKeyword(name)).length < 2) return
  mistakes.push({ ...warning('no-hovers', FENCE, 'The language server says nothing of this file.'), isNote: true })
}

/** The answers for `names` that readers get. */
export function choose(
  names: Name[],
  files: AnalysedFile[],
  program: Program,
  example: Example,
  { bootstrap }: Settings,
  mistakes: Mistake[],
): Answered[] {
  const wanted = new Set(names)
  const chosen = files.flatMap((file) => shownOf(file, program, example)).filter(({ name }) => wanted.has(name))
  if (bootstrap && chosen.length > 0) {
    const reason =
      "With `markup: 'bootstrap'` readers get no hovers, since only our script can open them. To only check fences, use the option `examples`."
    mistakes.push({ ...warning('bootstrap-limit', FENCE, reason), isShared: true })
  }
  return chosen
}
