/** The last words of `--check`: how many examples were checked, and why the others were not. */
import type { Check } from '../../rehype/src/host.js'
import { groupBy } from '../../util/src/group.js'
import { count } from './report.js'

const MOST_NAMED = 6

const REASONS: Record<Exclude<Check['verdict'], 'checked'>, string> = {
  'no-server': 'no server for the language',
  unasked: 'not put to the server, by `hovers=false`, `blocks: "marked"` or an earlier mistake',
  excused: 'errors are ignored or only shown, as `diagnostics` is not "throw" there',
  failed: 'the server failed',
  silent: 'the server reported nothing',
}

function languagesOf(checks: Check[]): string {
  const names = [...new Set(checks.map(({ lang }) => lang))].sort()
  return [...names.slice(0, MOST_NAMED), ...(names.length > MOST_NAMED ? ['…'] : [])].join(', ')
}

export function describeChecks(checks: Check[]): string {
  const checked = checks.filter(({ verdict }) => verdict === 'checked')
  const caveats = groupBy(checked.flatMap(({ caveat }) => caveat ?? []).sort(), (words) => words)
  const caveat = [...caveats].map(([words, some]) => ` (${some.length} in ${words})`).join('')
  const lines = Object.entries(REASONS).flatMap(([name, reason]) => {
    const some = checks.filter(({ verdict }) => verdict === name)
    return some.length > 0 ? `  ${some.length} (${languagesOf(some)}): ${reason}` : []
  })
  const others = checks.length - checked.length
  return [`${count(checked.length, 'example')} checked${caveat}, ${others} not checked`, ...lines].join('\n')
}
