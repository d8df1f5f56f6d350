/** A tree may hold dozens of projects, and a server takes hundreds of megabytes. So they take turns. */

export class Turns<Runner> {
  private current: Runner | undefined
  private working = 0
  private readonly waiting = new Map<Runner, (() => void)[]>()

  constructor(private readonly stop: (runner: Runner) => void) {}

  /** Work for the one that runs goes first, since a new start costs seconds. */
  async take<T>(runner: Runner, work: () => Promise<T>): Promise<T> {
    if (runner === this.current) this.working++
    else {
      await new Promise<void>((resume) => {
        this.waiting.set(runner, [...(this.waiting.get(runner) ?? []), resume])
        this.passOn()
      })
    }
    try {
      return await work()
    } finally {
      this.working--
      this.passOn()
    }
  }

  private passOn(): void {
    const [next] = this.waiting
    if (!next || this.working > 0) return
    const [runner, resumes] = next
    if (this.current) this.stop(this.current)
    this.current = runner
    this.waiting.delete(runner)
    this.working = resumes.length
    for (const resume of resumes) resume()
  }
}
