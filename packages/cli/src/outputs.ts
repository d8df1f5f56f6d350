/** All that one build writes or deletes. None of it may be a file that the build reads. */
import { lstatSync, rmdirSync, unlinkSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { realPathOf, statOf } from '../../toolchains/src/project/files.js'
import { isInside, upFrom } from '../../toolchains/src/project/paths.js'
import { identityOf, writeOutput } from './files.js'
import type { Run } from './run.js'

export class Outputs {
  /** By identity, what each file is to the build. */
  private readonly read = new Map<string | undefined, string>()
  /** By identity, the path under which it was written. */
  private readonly written = new Map<string | undefined, string>()
  private readonly includable: string[]

  constructor({ flags, settings, inputs, planned }: Run) {
    this.includable = settings.include.map((folder) => realPathOf(folder))
    this.protect([flags.config ?? []].flat(), 'the configuration')
    this.protect([settings.examples?.baseline ?? []].flat(), 'the baseline')
    this.protect([...inputs, ...planned.map(({ input }) => input)], 'an input')
  }

  protect(paths: Iterable<string>, role: string): void {
    for (const path of paths) {
      const stats = statOf(path)
      if (stats?.isFile() && !this.read.has(identityOf(stats))) this.read.set(identityOf(stats), role)
    }
  }

  /** Whether writing here would replace something that a later document may yet include. */
  mustWait(path: string): boolean {
    if (this.includable.length === 0) return false
    const real = realPathOf(resolve(path))
    const nearest = upFrom(real).find(statOf)
    const stats = nearest === undefined ? undefined : statOf(nearest)
    if (!stats || (nearest !== real && stats.isDirectory())) return false
    return stats.nlink > 1 || this.includable.some((folder) => isInside(folder, real))
  }

  /** Throws if the file has to stay. */
  write(path: string, data: string | Buffer): void {
    const stats = statOf(path)
    const identity = stats?.isFile() ? identityOf(stats) : 'none'
    const role = this.read.get(identity)
    if (role) throw new Error(`it is ${role}`)
    // Two names are one file through a link, and on a disk that ignores letter case.
    const rival = this.written.get(identity) ?? path
    if (rival !== path) throw new Error(`it is the same file as ${rival}, which this build has written`)
    writeOutput(path, data)
    this.written.set(identityOf(statOf(path)), path)
  }

  /** Deletes the file `name` in `folder` if `isOurs` says so of its path, and then the folders that this has emptied. */
  remove(folder: string, name: string, isOurs: (path: string) => boolean): void {
    const top = realPathOf(resolve(folder))
    const path = join(top, name)
    // We write no links, so what lies behind one is not ours.
    if (!isInside(top, path) || !statOf(path)?.isFile() || realPathOf(dirname(path)) !== dirname(path)) return
    const stats = lstatSync(path)
    if (!stats.isFile() || this.read.has(identityOf(stats)) || this.written.has(identityOf(stats)) || !isOurs(path))
      return
    unlinkSync(path)
    try {
      for (let emptied = dirname(path); emptied !== top; emptied = dirname(emptied)) rmdirSync(emptied)
    } catch {
      // It holds more.
    }
  }
}
