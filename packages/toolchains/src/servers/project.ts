/** What one server may read. Decides when a new snapshot is taken, and finds what a snapshot does not cover. */
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { LANGUAGES } from '../languages/index.js'
import type { Language } from '../languages/language.js'
import type { Preset } from '../lsp/preset.js'
import type { Query, Server } from '../lsp/types.js'
import { Digests } from '../project/digests.js'
import { realPathOf, statOf } from '../project/files.js'
import { type Snapshot, takeSnapshot, type Watched } from '../project/fingerprint.js'
import { idleMs } from '../project/idle.js'
import { isInstalled, isOwnFile, upFrom } from '../project/paths.js'

/** In a large project a snapshot takes longer than a page does, so it is reused for some times as long as it took. */
const MANY_FILES = 1000
const REUSE_FACTOR = 10
const LONGEST_IDLE_MS = 1000
/** One that takes longer is not taken anew for each document that a host renders twice. */
const CHEAP_MS = 100

/** In quotes, up to a wildcard. */
const RELATIVE_PATH = /(?<=["'`])\.\.?(?:[\\/][^"'`*\r\n]*|(?=["'`]))/g
/** What may be the name of a package. A wrong guess costs only a look. */
const IMPORTED_NAME = /(?<=\b(?:from|import|require)[ ("']{1,3})(?:@[\w.-]+\/)?\w[\w.-]*/g

export class Project {
  readonly watched: Watched
  private readonly root: string
  private readonly digests = new Digests()
  private readonly batches = new WeakSet<object>()
  /** Those for which a snapshot was taken, and not reused. */
  private readonly certain = new WeakSet<object>()
  private confirmed: Snapshot | undefined
  private last: { snapshot: Snapshot; at: number; idleAt: number; cost: number } | undefined

  constructor({ root, dependsOn = [] }: Server, { extensions, configFiles }: Language, preset: Preset) {
    const endings = extensions.map((extension) => `\\.${extension.replace(/[.+]/g, '\\$&')}$`)
    this.root = root
    this.watched = {
      names: new RegExp(endings.concat(configFiles?.source ?? []).join('|')),
      configFiles,
      // Any project may hold the lock files and generated folders of any language.
      lockFiles: LANGUAGES.flatMap(({ lockFiles = [] }) => lockFiles),
      generated: LANGUAGES.flatMap(({ generated }) => generated ?? []),
      named: dependsOn,
      others: () => preset.dependsOn?.(root) ?? [],
    }
  }

  /** Each batch, such as a document, causes one snapshot at most, also when batches take turns. */
  snapshotFor(batch: object): Snapshot {
    if (this.last && this.batches.has(batch)) return this.last.snapshot
    this.batches.add(batch)
    const before = this.last?.snapshot
    const snapshot = this.snapshot()
    if (snapshot !== before) this.certain.add(batch)
    return snapshot
  }

  /** For a batch that repeats a check. It may be of a second build, which a snapshot of the first does not cover. */
  confirm({ digest }: Snapshot, batch: object): boolean {
    const { last } = this
    if (this.certain.has(batch) || (last && last.snapshot === this.confirmed && last.cost > CHEAP_MS)) return true
    this.certain.add(batch)
    this.last = undefined
    this.confirmed = this.snapshot()
    return this.confirmed.digest === digest
  }

  /** The last one will do if it is at most `ms` old. */
  snapshot(ms = 0): Snapshot {
    const started = performance.now()
    if (this.last) {
      const { snapshot, at, idleAt, cost } = this.last
      const isLarge = snapshot.files.length + snapshot.folders.size > MANY_FILES
      const mayReuse = isLarge && idleMs() - idleAt < Math.min(cost, LONGEST_IDLE_MS)
      if (started - at < Math.max(ms, mayReuse ? cost * REUSE_FACTOR : 0)) return snapshot
    }
    const snapshot = takeSnapshot(this.root, this.watched, this.digests)
    const at = performance.now()
    this.last = { snapshot, at, idleAt: idleMs(), cost: at - started }
    return snapshot
  }

  /** Where the packages that a fence imports by name may lie. */
  packageFolders({ enclosing }: Snapshot): string[] {
    const installed = upFrom(this.root).map((folder) => join(folder, 'node_modules'))
    return [...installed, ...this.watched.others(), ...enclosing].filter((path) => statOf(path)?.isDirectory())
  }

  /** The packages in `folders` that the text names. Those folders often hold too much to be looked through whole. */
  packagesIn({ text }: Query, folders: string[]): string[] {
    const names = (text.match(IMPORTED_NAME) ?? []).flatMap((name) => [
      name,
      name.replace(/\..*/, ''),
      `@types/${name}`,
    ])
    return [...new Set(names)]
      .flatMap((name) => folders.map((folder) => join(folder, name)))
      .filter((path) => statOf(path)?.isDirectory())
  }

  /** The path of a real file, and each relative path in the text. */
  pathsIn({ text, path, project }: Query): string[] {
    const texts: Record<string, string> = project
      ? { ...project.files, options: JSON.stringify(project.compilerOptions) }
      : { fence: text }
    const named = Object.entries(texts).flatMap(([name, content]) =>
      (content.match(RELATIVE_PATH) ?? []).map((way) => resolve(this.root, dirname(path ?? name), way)),
    )
    return path ? [path, ...named] : named
  }

  /** The folders of those `paths` that the snapshot misses. Installed packages are known by their lock file. */
  unwatchedFolders(paths: string[], { top, folders }: Snapshot): string[] {
    return [...new Set(paths)]
      .map((path) => realPathOf(statOf(path)?.isDirectory() ? path : dirname(path)))
      .filter((folder) => !folders.has(folder) && !isInstalled(folder, top))
      .filter((folder) => existsSync(folder) || !isOwnFile(top, join(folder, 'file')))
  }
}
