/** Tells a build when a file has its place in a server's queue, so that it can keep its files in order there. */

const waiting = new Map<string | undefined, () => void>()

/** Ends once the file at the absolute `path` is queued, or else with its `work`. */
export async function untilQueued(path: string, work: Promise<unknown>): Promise<void> {
  await Promise.race([new Promise<void>((resume) => waiting.set(path, resume)), work.catch(() => {})])
  waiting.delete(path)
}

export function noteQueued(path: string | undefined): void {
  waiting.get(path)?.()
}
