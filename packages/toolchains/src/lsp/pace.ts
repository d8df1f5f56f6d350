/**
 * How long to wait for a server that we do not know. The protocol has no word for "that was all", so we learn from
 * the texts so far how late it pushes, and how often. Times are in milliseconds.
 */
import type { Diagnostic } from 'vscode-languageserver-protocol'
import type { Client } from './client.js'
import { givenTimeout, hangTimeout } from './deadline.js'
import { isError, pull } from './diagnostics.js'
import type { ServerProcess } from './process.js'
import type { Opening } from './pushes.js'

/**
 * `hovers`: any report will do. `check`: all that it has to say. `errors`: the text is known to be wrong.
 * `trial`: the text may be wrong, and a report may come very late. `habit`: the text is right, and its pushes are counted.
 */
export type Goal = 'hovers' | 'check' | 'errors' | 'trial' | 'habit'

const USUAL_LIMIT = 5000
/** For an error that is sure to come, unless the author allows more. Also the most for one that may come after a clean report. */
const PATIENT_LIMIT = 10_000
/** The quiet after which a report is final, by what is known of the server. */
const QUIET = { starting: 2000, unknown: 1000, pushing: 250, pulling: 50 }
const SHORTEST_SILENCE = 500
const TOO_LATE =
  'reported an error in an example after we had stopped waiting, so that example may have passed wrongly. Give it a `knownError` of the kind that it finds last.'

export class Pace {
  /** It was still at work on the last text when we gave up. */
  wasBusy = false
  /** The longest from opening a text to its last push. */
  private delay: number | undefined
  /** The same for the first text, which also waited for the server to load. */
  private firstDelay: number | undefined
  /** How many pushes a right text gets. Known only once the server has found an error. */
  private due: number | undefined
  /** The last text, if it was checked and had no error. */
  private passed: Opening | undefined
  private warning: string | undefined

  constructor(
    private readonly client: Client,
    private readonly process: ServerProcess,
  ) {}

  get hasPushed(): boolean {
    return (this.delay ?? this.firstDelay) !== undefined
  }

  get skipsRightTexts(): boolean {
    return this.due === 0
  }

  get slowest(): number {
    return this.delay ?? this.firstDelay ?? 0
  }

  takeWarning(): string | undefined {
    const { warning } = this
    this.warning = undefined
    return warning
  }

  private learnFrom({ version, openedAt, pushedAt, pushCount }: Opening): void {
    if (pushCount === 0) return
    if (version === 1) this.firstDelay = pushedAt - openedAt
    else this.delay = Math.max(this.delay ?? 0, pushedAt - openedAt)
  }

  /** Gives a way to read the diagnostics, pulled and pushed. That gives `undefined` if there is no report. */
  async watch(opening: Opening, goal: Goal, timeout: number | undefined): Promise<() => Diagnostic[] | undefined> {
    const { client } = this
    const limit =
      givenTimeout(timeout) ?? Math.max(goal === 'errors' ? PATIENT_LIMIT : USUAL_LIMIT, 2 * (this.delay ?? 0))
    const latest = opening.openedAt + hangTimeout(timeout)
    let pulled: Diagnostic[] | undefined
    let pulledRound: number | undefined
    let pulledAt = 0
    const read = (): Diagnostic[] | undefined => (pulled ? union(pulled, opening.pushed ?? []) : opening.pushed)
    const isBusy = (): boolean => goal !== 'hovers' && client.working.size > 0

    const deadline = (): number => {
      if (isBusy()) return latest
      const start = Math.max(opening.openedAt, client.workEndedAt)
      const hasErrors = read()?.some(isError) === true
      if (!read()) return start + this.silence(opening, goal, limit)
      if (goal === 'hovers') return 0
      if (!hasErrors && (goal === 'errors' || opening.pushCount < (this.due ?? 0))) return start + limit
      if (!hasErrors && goal === 'trial') return start + Math.min(limit, PATIENT_LIMIT)
      const quietUntil = Math.max(start, opening.pushedAt, pulledAt) + this.quiet(opening, goal, hasErrors)
      return Math.max(quietUntil, opening.openedAt + Math.min(1.5 * (this.delay ?? 0), limit))
    }

    do {
      if (client.canPull && pulledRound !== client.round) {
        pulledRound = client.round
        pulled = await pull(client, opening.uri, this.process.failures)
        pulledAt = performance.now()
      }
      const left = Math.min(deadline(), latest) - performance.now()
      if (client.canPull && pulledRound !== client.round) continue
      if (left <= 0) break
      await this.process.excuse(client.nextChange(left))
    } while (performance.now() < latest)

    this.wasBusy = isBusy()
    // Work that never ends would hold up every text. Work that goes on is heard of again.
    if (this.wasBusy) client.working.clear()
    if (this.passed?.pushed?.some(isError)) {
      this.learnFrom(this.passed)
      this.warning = TOO_LATE
    }
    this.learnFrom(opening)
    this.passed = goal === 'check' && !read()?.some(isError) ? opening : undefined
    if (goal === 'habit') this.due = opening.pushCount
    else if (this.passed && this.due && read()) this.due = Math.min(this.due, opening.pushCount)
    return read
  }

  /** How long to wait for a first report. */
  private silence({ version }: Opening, goal: Goal, limit: number): number {
    const usual = Math.min(limit, Math.max(SHORTEST_SILENCE, 3 * this.slowest))
    if (goal === 'hovers') return version === 1 ? limit : this.hasPushed ? usual : 0
    if (goal === 'habit' || (goal === 'check' && this.skipsRightTexts)) return usual
    if (goal !== 'check' || this.hasPushed) return limit
    // It has never pushed. A trial waits to the limit, once.
    return Math.min(limit, version === 1 ? USUAL_LIMIT : QUIET.unknown)
  }

  private quiet({ version, pushCount }: Opening, goal: Goal, hasErrors: boolean): number {
    if (version === 1) return hasErrors ? QUIET.unknown : QUIET.starting
    if (this.due === undefined) return hasErrors || goal === 'habit' ? QUIET.pushing : QUIET.unknown
    return this.hasPushed || pushCount > 0 ? QUIET.pushing : QUIET.pulling
  }
}

/** A server may give one diagnostic both ways. */
function union(pulled: Diagnostic[], pushed: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ range: { start }, message }: Diagnostic): string =>
    JSON.stringify([start.line, start.character, message])
  const known = new Set(pulled.map(keyOf))
  return [...pulled, ...pushed.filter((each) => !known.has(keyOf(each)))]
}
