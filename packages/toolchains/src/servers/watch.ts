/**
 * Tells when a running server may have old copies of files that no snapshot covers, such as installed packages.
 * Nobody knows all that a server reads, so it is not trusted for long. Small folders are also looked at directly.
 */
import { statOf } from '../project/files.js'
import { idleMs } from '../project/idle.js'
import { isSharedFolder } from '../project/paths.js'
import { type Filter, sourcesUnder } from '../project/sources.js'

const SHORTEST_TRUST_MS = 250
const MOST_FILES = 2000

/** Lasts for one run of a server. */
export class Watch {
  /** How long its first reply took. It is trusted as long, so that restarts cost a build no more than its pauses do. */
  startupMs: number | undefined
  private readonly startedAt = Date.now()
  private readonly idleAtStart = idleMs()
  /** By folder: its files when last looked at, and for which batch. Nothing, if it has too many. */
  private readonly folders = new Map<string, { names: string; batch: object } | undefined>()
  private readonly lasting = new Set<string>()

  constructor(private readonly filter: Filter) {}

  get isEmpty(): boolean {
    return this.lasting.size === 0
  }

  /** `folders` are watched from now on, and `forNow` only in this call. Each is looked at once for a batch. */
  mayHaveChanged(folders: string[], batch: object, forNow: string[] = []): boolean {
    if (idleMs() - this.idleAtStart > Math.max(this.startupMs ?? 0, SHORTEST_TRUST_MS)) return true
    for (const folder of folders) this.lasting.add(folder)
    return [...this.lasting, ...forNow].some((folder) => this.hasChanged(folder, batch))
  }

  private hasChanged(folder: string, batch: object): boolean {
    const last = this.folders.get(folder)
    if (this.folders.has(folder) && (!last || last.batch === batch)) return false
    this.folders.set(folder, undefined)
    if (isSharedFolder(folder)) return false
    const { files, folders } = sourcesUnder([folder], this.filter, MOST_FILES)
    if (files.length + folders.size > MOST_FILES) return false
    const names = files.join()
    this.folders.set(folder, { names, batch })
    return (last && last.names !== names) || files.some((file) => (statOf(file)?.ctimeMs ?? 0) > this.startedAt)
  }
}
