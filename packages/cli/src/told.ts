/** What is said once for a whole build, since every file in a server's language would repeat it. */
import type { VFileMessage } from 'vfile-message'
import { count, say } from './report.js'

const MOST_NAMED = 5

export class Told {
  private readonly reasons = new Set<string>()
  /** The files that their servers do not cover. */
  private readonly missed: string[] = []

  /** Those of a file's messages that are to be said now. */
  news(name: string, messages: VFileMessage[]): VFileMessage[] {
    if (messages.some(({ ruleId }) => ruleId === 'no-hovers')) this.missed.push(name)
    const news = messages.filter(
      ({ ruleId, reason }) => ruleId !== 'no-hovers' && (ruleId !== 'server-failed' || !this.reasons.has(reason)),
    )
    for (const { ruleId, reason } of news) if (ruleId === 'server-failed') this.reasons.add(reason)
    return news
  }

  /** Says what was kept for the end. */
  close(): void {
    const { missed } = this
    if (missed.length === 0) return
    const names = missed.toSorted().slice(0, MOST_NAMED).join(', ')
    const rest = missed.length > MOST_NAMED ? ` and ${missed.length - MOST_NAMED} more` : ''
    const why = 'A server passes over a file that is in none of its projects, or that the build leaves out.'
    // Real trees have such files, so this fails no `--strict`.
    say(`codenotes: note: ${count(missed.length, 'file')} got no hovers: ${names}${rest}. ${why} [no-hovers]`)
  }
}
