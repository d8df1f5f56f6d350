/** Checked examples: whether a block's errors count, and what becomes of them. */
import { error, FENCE, type Mistake, quote, warning } from '../../base/mistakes.js'
import type { AnalysedFile, Analysis } from '../../program/analyse.js'
import type { Program } from '../../program/complete.js'
import type { Example } from '../../program/example.js'
import { lastItem, type Meta } from '../../settings/meta.js'
import { DIAGNOSTICS, type Diagnostics, type SettingsWithHovers } from '../../settings/servers.js'
import { type ErrorRules, reportErrors, toLineError } from './errors.js'
import { recordVerdict } from './verdicts.js'

export { checksOf } from './verdicts.js'

/** How rustdoc and mdBook mark an example that is not meant to compile. */
const NOT_CHECKED = ['ignore', 'compile_fail', 'does_not_compile']

export function modeOf(meta: Meta, { hovers }: SettingsWithHovers, mistakes: Mistake[]): Diagnostics {
  const item = lastItem(meta, 'diagnostics')
  const mode = DIAGNOSTICS.find((name) => name === item?.value)
  const reason = `\`diagnostics\` must be ignore, show or throw, not ${quote(item?.value ?? '')}.`
  if (item && !mode) mistakes.push(error('invalid-value', FENCE, reason))
  const isExcused = meta.items.some(({ key, value }) => NOT_CHECKED.includes(key) && value === undefined)
  if (isExcused && (!item || item.isDefault)) return 'ignore'
  return mode ?? hovers?.diagnostics ?? 'ignore'
}

interface Plan extends ErrorRules {
  isCheck: boolean
  mustPass: boolean
}

/** `tags` are what the fence's own comments say of its errors. */
export function plan(mode: Diagnostics, tags: ErrorRules['tags'], { rules }: Program): Plan {
  const { shownErrors, ignoredErrors } = tags
  const isCheck = ignoredErrors !== 'all' && (mode !== 'ignore' || shownErrors !== undefined)
  return { mode, tags, rules, isCheck, mustPass: isCheck && mode === 'throw' && shownErrors !== 'all' }
}

/** Hidden code above a fence can keep a server from checking it, and the server does not say so. */
function whyUnchecked({ lines, errors }: AnalysedFile): string | undefined {
  const probe = lines.find((line) => line.probe)
  if (probe && !errors.some(({ start }) => lines[start.line] === probe)) return probe.probe
  const earlier = errors.filter(({ start }) => lines[start.line]?.origin === 'earlier')
  if (earlier.some(({ isSyntax }) => isSyntax)) return 'the fence that it continues has a syntax error'
  const fatal = earlier.find(({ isFatal }) => isFatal)?.message.split('\n')[0]
  return fatal && `it does not compile together with the code that it continues: ${quote(fatal)}`
}

/** There is no `analysis` if the server has failed outright. */
export function report(
  { block, listing, lang }: Example,
  analysis: Analysis | undefined,
  check: Plan,
  settings: SettingsWithHovers,
  mistakes: Mistake[],
): void {
  const { files = [], isChecked, failure } = analysis ?? {}
  const unchecked = files.map(whyUnchecked).find(Boolean)
  if (!analysis) recordVerdict(block, 'failed')
  else if (!check.mustPass) recordVerdict(block, 'excused')
  else {
    const silence = `The language server for ${lang} reported nothing on this example, not even that it is right, so it is not checked.`
    if (!isChecked && !failure) mistakes.push({ ...warning('unchecked-example', FENCE, silence), isShared: true })
    if (unchecked)
      mistakes.push(warning('unchecked-example', FENCE, `This example is not checked, since ${unchecked}.`))
    recordVerdict(block, isChecked && !unchecked ? 'checked' : failure ? 'failed' : 'silent')
  }
  const errors = files.flatMap(({ lines, errors }) =>
    errors.filter(({ start }) => !lines[start.line]?.probe).map((found) => toLineError(found, lines)),
  )
  reportErrors(listing, errors, check, settings, mistakes)
}
