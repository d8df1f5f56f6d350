/** Digests of all in a project that answers may depend on. With a new one, a cache misses and a server starts anew. */
import { dirname, join, relative } from 'node:path'
import { hash } from '../../../util/src/hash.js'
import { once } from '../../../util/src/remember.js'
import { realPathOf, statOf } from './files.js'
import { isInside, upFrom } from './paths.js'
import { isMissedByWalk } from './references.js'
import { type Generated, Sources } from './sources.js'

/** Which files count. */
export interface Watched {
  /** Matches the names of sources and of configuration files. */
  names: RegExp
  /** They count in the root and in each folder above it. */
  lockFiles: string[]
  generated: Generated[]
  /** More paths, looked up for each snapshot. */
  others?(root: string): string[]
}

export interface Fingerprint {
  digest: string
  /** Those that went into it. */
  files: string[]
}

/** In a large project a snapshot takes longer than a page does, so it is reused for a moment. */
const MANY_FILES = 1000
const REUSE_MS_PER_FILE = 0.1
const LONGEST_REUSE_MS = 1000

/** The sources of one folder, or of all that a path refers to. */
interface Part extends Fingerprint {
  /** The time of the last change, as `Date.now()` counts. */
  changedAt: number
}

interface Folder extends Part {
  real: string
  subfolders: string[]
  references: string[]
  isToolMade: boolean
}

/** A project at one moment. It looks at each folder once, however many fences refer to it. */
export class Snapshot {
  /** Of the root, of all that its files refer to, and of the installed packages. */
  readonly fingerprint: Fingerprint
  private readonly above: Set<string>
  private readonly covered: ReadonlySet<string> = new Set()
  private readonly folders = new Map<string, Folder | undefined>()
  private readonly starts = new Map<string, string>()
  private readonly parts = new Map<string, Part>()

  constructor(
    private readonly root: string,
    { lockFiles, others }: Watched,
    private readonly sources: Sources,
  ) {
    const way = upFrom(root)
    this.above = new Set(way.slice(1))
    // The other packages of a workspace change with no lock file telling.
    const linked = way
      .flatMap((folder) => sources.linksIn(join(folder, 'node_modules')))
      .map((link) => realPathOf(link))
      .filter((path) => isMissedByWalk(root, path))
    const visited = new Set<string>()
    const { digest, files } = this.walk([root, ...linked], visited)
    this.covered = visited
    const digests = [digest]
    const locks = way.flatMap((folder) => lockFiles.map((name) => join(folder, name)))
    for (const path of [...locks, ...(others?.(root) ?? [])]) {
      const file = sources.file(path)
      if (!file) continue
      digests.push(`${relative(root, path)} ${file.digest}`)
      files.push(path)
    }
    this.fingerprint = { digest: hash(digests.join('\n')), files: [...new Set(files)] }
  }

  /** The files at `path` and all that they refer to, less what `fingerprint` covers. */
  extra(path: string): Part {
    const start = this.folderOf(path)
    return once(this.parts, start, () => this.walk([start], new Set()))
  }

  /** An import names a file loosely, so its whole folder counts. */
  private folderOf(path: string): string {
    return once(this.starts, path, () => (statOf(path)?.isDirectory() ? path : dirname(path)))
  }

  private walk(starts: string[], visited: Set<string>): Part {
    const found: Folder[] = []
    const named = new Set(starts)
    const visit = (path: string, isDeep: boolean, isNamed: boolean): void => {
      const folder = once(this.folders, path, () => this.read(path))
      if (!folder || (folder.isToolMade && !isNamed)) return
      // A deep visit covers the folder's own files too, but a shallow one does not cover what is below.
      const marks = isDeep ? [folder.real, `${folder.real}/**`] : [folder.real]
      if (marks.every((mark) => visited.has(mark) || this.covered.has(mark))) return
      for (const mark of marks) visited.add(mark)
      found.push(folder)
      for (const reference of folder.references) named.add(this.folderOf(reference))
      if (isDeep) for (const subfolder of folder.subfolders) visit(subfolder, true, false)
    }
    // Two kinds of folder are read without their subfolders: those above the root, which hold too much, and those in it
    // that the walk has passed over, which hold what builds write.
    for (const path of named)
      visit(path, path === this.root || !(this.above.has(path) || isInside(this.root, path)), true)
    return {
      digest: hash(found.map(({ digest }) => digest).join('')),
      files: found.flatMap(({ files }) => files),
      changedAt: found.reduce((latest, { changedAt }) => Math.max(latest, changedAt), 0),
    }
  }

  private read(path: string): Folder | undefined {
    const listing = this.sources.listing(path)
    if (!listing) return undefined
    const files: string[] = []
    const references = new Set<string>()
    let entries = ''
    // Above the root, files that have nothing to do with the project come and go.
    let changedAt = this.above.has(path) ? 0 : listing.changedAt
    for (const each of listing.files) {
      const file = this.sources.file(each.path)
      if (!file) continue
      files.push(each.path)
      entries += `\n${each.name} ${file.digest}`
      changedAt = Math.max(changedAt, file.changedAt)
      for (const reference of file.references) references.add(reference)
    }
    // A folder with no sources, such as one of built pages, counts for nothing.
    const digest = entries && hash(relative(this.root, path) + entries)
    const { folders: subfolders, isToolMade } = listing
    return { digest, files, changedAt, real: realPathOf(path), subfolders, references: [...references], isToolMade }
  }
}

/** Decides when a new snapshot is taken. */
export class Project {
  private readonly sources: Sources
  private readonly batches = new WeakSet<object>()
  private last: Snapshot | undefined
  private lastAt = 0

  constructor(
    private readonly root: string,
    private readonly watched: Watched,
  ) {
    this.sources = new Sources(root, watched.names, watched.generated)
  }

  /** Each batch, such as a document, causes one snapshot at most, also when batches take turns. */
  snapshotFor(batch: object): Snapshot {
    if (this.last && this.batches.has(batch)) return this.last
    this.batches.add(batch)
    return this.snapshot()
  }

  /** The last one will do if it is at most `ms` old. */
  snapshot(ms = 0): Snapshot {
    const size = this.last?.fingerprint.files.length ?? 0
    const grace = size > MANY_FILES ? Math.min(size * REUSE_MS_PER_FILE, LONGEST_REUSE_MS) : 0
    if (this.last && performance.now() - this.lastAt < Math.max(ms, grace)) return this.last
    this.last = new Snapshot(this.root, this.watched, this.sources)
    this.lastAt = performance.now()
    return this.last
  }
}
