/** What is said once for a whole build, since every file in a server's language would repeat it. */
import type { VFileMessage } from 'vfile-message'

export class Told {
  private readonly reasons = new Set<string>()

  /** Those of a file's messages that are to be said now. */
  news(_name: string, messages: VFileMessage[]): VFileMessage[] {
    const news = messages.filter(({ ruleId, reason }) => ruleId !== 'server-failed' || !this.reasons.has(reason))
    for (const { ruleId, reason } of news) if (ruleId === 'server-failed') this.reasons.add(reason)
    return news
  }

  /** Says what was kept for the end. Gives the number of warnings in that. */
  close(): number {
    return 0
  }
}
