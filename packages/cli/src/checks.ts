/** What the command says of examples: how far it has come, what came of them, and why some were not checked. */
import { type Check, loadChecks } from '../../rehype/src/host.js'
import { groupBy } from '../../util/src/group.js'
import { count, say } from './report.js'
import type { Run } from './run.js'

const MOST_NAMED = 6

/** The most frequent first. */
function byLanguage(checks: Check[]): string[] {
  const groups = [...groupBy(checks, ({ name }) => name)].sort(
    ([name, some], [other, others]) => others.length - some.length || (name < other ? -1 : 1),
  )
  const named = groups.slice(0, groups.length > MOST_NAMED + 1 ? MOST_NAMED : undefined)
  const rest = groups.slice(named.length).flatMap(([, some]) => some).length
  return [...named.map(([name, some]) => `${some.length} ${name}`), ...(rest > 0 ? [`${rest} others`] : [])]
}

function describeChecks(checks: Check[]): string {
  const groups = groupBy(checks, ({ verdict }) => verdict)
  const counted = (verdict: Check['verdict'], words: string = verdict): string[] =>
    groups.has(verdict) ? [`${groups.get(verdict)?.length} ${words}`] : []
  const [ignored = [], unchecked = []] = [groups.get('ignored'), groups.get('unchecked')]
  const reasons = [...counted('ignored'), ...byLanguage(unchecked)]
  const parts = [
    ...counted('passed'),
    ...counted('failed'),
    ...counted('known', 'in the baseline'),
    ...counted('unproven'),
    ...(reasons.length > 0 ? [`${ignored.length + unchecked.length} not checked (${reasons.join(', ')})`] : []),
  ]
  return `Examples: ${parts.join(', ') || 'none found'}.`
}

const checksAll = ({ settings }: Run): boolean => Boolean(settings.examples) || settings.hovers?.diagnostics === 'throw'

export function sayChecks(checks: Check[], run: Run): void {
  const { flags, settings } = run
  if (!settings.examples && !(flags.check && settings.hovers)) return
  const isNoneChecked =
    checks.length > 0 && checks.every(({ verdict }) => verdict === 'ignored' || verdict === 'unchecked')
  if (isNoneChecked && !checksAll(run)) say('codenotes: note: Hovers alone check no example. Add --examples.')
  say(describeChecks(checks))
}

/** Gives a way to say how many have been checked since. Nothing, if the build checks none. */
export async function countChecks(run: Run): Promise<(() => string) | undefined> {
  if (!checksAll(run) || !(run.settings.examples || run.flags.check)) return undefined
  const { countChecked } = await loadChecks()
  const before = countChecked()
  return () => `${count(countChecked() - before, 'example')} checked so far`
}
