/** Checked examples: whether a block's errors count, and what becomes of them. */
import { error, FENCE, type Mistake, type Place, quote, warning } from '../../base/mistakes.js'
import { type Line, placeOn } from '../../format/listing.js'
import type { AnalysedFile, Analysis } from '../../program/analyse.js'
import type { Program } from '../../program/complete.js'
import type { Example } from '../../program/example.js'
import { lastItem, type Meta } from '../../settings/meta.js'
import { DIAGNOSTICS } from '../../settings/servers.js'
import { isTranscript, type ToolSettings } from '../../settings/tools.js'
import { applyBaseline, type Failure, toFailure } from './baseline.js'
import { isOfSetUp, isOwnCode, type LineError, setUpMistake, showErrors, shownLineOf, toLineError } from './errors.js'
import { recordVerdict, type Verdict } from './verdicts.js'

export { reviewBaseline } from './baseline.js'
export { readBaseline, writeBaseline } from './baseline-file.js'
export { checksOf, countChecked } from './verdicts.js'

/** What the fence's own comments say of its errors. Each list holds codes. */
interface Tags {
  shownErrors?: string[] | 'all'
  promisedErrors: Map<string, Line>
  ignoredErrors?: string[] | 'all'
  ignoresCutErrors?: boolean
}

interface Plan {
  isCheck: boolean
  mustPass: boolean
  /** It is a transcript in which no line has a prompt. */
  isEmpty?: boolean
}

export function expectMode(meta: Meta, mistakes: Mistake[]): void {
  const item = lastItem(meta, 'diagnostics')
  const reason = `\`diagnostics\` must be ignore, show or throw, not ${quote(item?.value ?? '')}.`
  if (item && !DIAGNOSTICS.some((name) => name === item.value)) mistakes.push(error('invalid-value', FENCE, reason))
}

export function plan({ block, tools }: Example, tags: Tags, { lines }: Program, settings: ToolSettings): Plan {
  const { mode, mustFail } = tools
  const isCheck = tags.ignoredErrors !== 'all' && (mode !== 'ignore' || tags.shownErrors !== undefined)
  const mustPass = isCheck && (mode === 'throw' || mustFail) && tags.shownErrors !== 'all'
  if (isTranscript(block, settings) && !lines.some(isOwnCode))
    return { isCheck: false, mustPass: false, isEmpty: mustPass }
  return { isCheck, mustPass }
}

/** Hidden code above a fence can keep a server from checking it, and the server does not say so. */
function whyUnchecked({ lines, errors }: AnalysedFile): string | undefined {
  const missed = lines.find((line) => line.probe && !errors.some(({ start }) => lines[start.line] === line))
  if (missed) return missed.probe
  const earlier = errors.filter(({ start, hasNoPlace }) => lines[start.line]?.origin === 'earlier' && !hasNoPlace)
  if (earlier.some(({ isSyntax }) => isSyntax)) return 'the fence that it continues has a syntax error'
  const fatal = earlier.find(({ isFatal }) => isFatal)?.message.split('\n')[0]
  return fatal && `it does not compile together with the code that it continues: ${quote(fatal)}`
}

const isIn = (codes: string[] | 'all' | undefined, { code = '' }: LineError): boolean =>
  codes === 'all' || codes?.includes(code) === true

/** Those of the fence and of the prelude. An earlier fence reports its own. */
function errorsIn(files: AnalysedFile[]): LineError[] {
  return files
    .flatMap(({ lines, errors }) =>
      errors
        .filter(({ start, isOutput }) => isOutput || !(lines[start.line]?.probe || lines[start.line]?.isForgiven))
        .map((found) => toLineError(found, lines)),
    )
    .filter(({ line }) => line.origin !== 'earlier')
}

function brokenPromises({ tools }: Example, { promisedErrors }: Tags, errors: LineError[]): Failure[] {
  const missing = (place: Place, promise: string, reason: string): Failure => ({
    mistake: error('missing-error', place, reason),
    code: promise,
    error: 'missing-error',
  })
  const absent = [...promisedErrors].filter(([code]) => !errors.some((found) => found.code === code))
  return [
    ...(tools.keepsPromises ? absent : []).map(([code, line]) =>
      missing(
        placeOn(line, Math.max(0, line.text.indexOf(code))),
        `@errors: ${code}`,
        `\`@errors\` promises the error ${code}, which this example does not have. Remove it, or mend the example.`,
      ),
    ),
    ...(tools.mustFail && errors.length === 0
      ? [missing(FENCE, 'compile_fail', 'This example is marked `compile_fail`, but it compiles.')]
      : []),
  ]
}

/** Says why there may be more errors than were found. */
function warnIfUnchecked({ lang }: Example, { files, isChecked, failure }: Analysis, mistakes: Mistake[]): boolean {
  const reason = files.map(whyUnchecked).find(Boolean)
  const silence = `The language server for ${lang} reported nothing on this example, not even that it is right, so it is not checked.`
  if (!isChecked && !failure) mistakes.push({ ...warning('unchecked-example', FENCE, silence), isShared: true })
  if (reason) mistakes.push(warning('unchecked-example', FENCE, `This example is not checked, since ${reason}.`))
  return !isChecked || reason !== undefined
}

/** Makes each error a note, a mistake or nothing. There is no `analysis` if the tool has failed outright. */
export async function report(
  example: Example,
  analysis: Analysis | undefined,
  { mustPass, isEmpty }: Plan,
  tags: Tags,
  settings: ToolSettings,
  mistakes: Mistake[],
): Promise<void> {
  const { block, listing, tools } = example
  const { shownErrors, ignoredErrors, ignoresCutErrors } = tags
  const all = errorsIn(analysis?.files ?? [])
  const counted = all.filter((found) => !isIn(ignoredErrors, found) && !(ignoresCutErrors && !shownLineOf(found)))
  const isThrown = (found: LineError): boolean =>
    mustPass && !isIn(shownErrors, found) && (!tools.mustFail || isOfSetUp(found))
  if (tools.mode === 'show' || shownErrors)
    showErrors(
      listing,
      counted.filter((found) => !isThrown(found)),
      settings.popover,
    )
  if (isEmpty)
    mistakes.push(warning('unchecked-example', FENCE, 'This example is not checked, since no line of it has a prompt.'))
  if (!mustPass || !analysis) return recordVerdict(block, mustPass || isEmpty ? 'unchecked' : 'ignored')

  const thrown = counted.filter(isThrown)
  const ofSetUp = thrown.filter(isOfSetUp).map(setUpMistake)
  const isWhole = !warnIfUnchecked(example, analysis, mistakes) && ofSetUp.length === 0
  const failures = [
    ...thrown.filter((found) => !isOfSetUp(found)).map((found) => toFailure(found, shownErrors)),
    ...(isWhole
      ? brokenPromises(
          example,
          tags,
          all.filter((found) => !isOfSetUp(found)),
        )
      : []),
  ]
  const news = await applyBaseline(example, failures, isWhole, settings)
  // With `onError: 'warn'` the block keeps its notes and hovers.
  for (const mistake of [...ofSetUp, ...news]) mistakes.push({ ...mistake, fatal: !settings.lenient })
  let verdict: Verdict = analysis.isUnproven ? 'unproven' : 'passed'
  if (ofSetUp.length + news.length > 0) verdict = 'failed'
  else if (failures.length > 0) verdict = 'known'
  else if (!isWhole) verdict = 'unchecked'
  recordVerdict(block, verdict)
}
