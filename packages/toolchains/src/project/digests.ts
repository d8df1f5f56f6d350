/** Digests of files by their content, so that a fresh checkout keeps its cache. An unchanged file costs only a `stat`. */
import { readdirSync, readFileSync } from 'node:fs'
import { statOf } from './files.js'
import { blobId, unchangedFiles } from './repository.js'

/** The coarsest clock of a file system. Within one tick, a second change may leave the same dates. */
const TICK_MS = 2000

export class Digests {
  private readonly known = new Map<string, { stamp: string; digest: string }>()
  private fromGit: { ids: Map<string, string>; at: number } | undefined

  /** Spares reading the files that git knows. */
  askGit(top: string): void {
    this.fromGit ??= { at: Date.now(), ids: unchangedFiles(top) }
  }

  /** A folder counts by its names. Gives nothing for what cannot be read, since a server cannot read it either. */
  of(path: string): string | undefined {
    const stats = statOf(path)
    if (!stats) return undefined
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
    const last = this.known.get(path)
    if (last?.stamp === stamp) return last.digest
    const wasSettledAt = (time: number): boolean => time - stats.ctimeMs > TICK_MS
    const isSettled = wasSettledAt(Date.now())
    try {
      const digest =
        (this.fromGit && wasSettledAt(this.fromGit.at) && this.fromGit.ids.get(path)) ||
        blobId(stats.isFile() ? readFileSync(path) : Buffer.from(readdirSync(path).join()))
      if (isSettled) this.known.set(path, { stamp, digest })
      return digest
    } catch {
      return undefined
    }
  }
}
