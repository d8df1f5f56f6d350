/** Digests of all in a project that answers may depend on. With a new one, a cache misses and a server starts anew. */
import { dirname, join, relative } from 'node:path'
import { hash } from '../../../util/src/hash.js'
import type { Preset } from '../lsp/preset.js'
import type { Fingerprint } from '../lsp/types.js'
import { upFrom } from './find.js'
import { isInside, needsOwnLook } from './references.js'
import { realPathOf, Sources, statOf } from './sources.js'

const LOCKS = [
  'package-lock.json',
  'node_modules/.package-lock.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'bun.lock',
  'bun.lockb',
  'Cargo.lock',
  'uv.lock',
  'poetry.lock',
]

/** Looking a large project over for every page would take longer than the pages, so there a survey lasts a moment. */
const MANY_FILES = 1000
const REUSE_MS_PER_FILE = 0.1
const LONGEST_REUSE_MS = 1000

/** The sources of one folder, or of all that a path leads to. */
interface Part extends Fingerprint {
  /** By the clock. */
  changedAt: number
}

interface Folder extends Part {
  real: string
  subfolders: string[]
  leads: string[]
  isToolMade: boolean
}

function once<T>(store: Map<string, T>, key: string, make: () => T): T {
  if (!store.has(key)) store.set(key, make())
  return store.get(key) as T
}

/** A project at one moment. It looks at each folder once, however many fences lead there. */
export class Survey {
  /** Of the root, of all that its files lead to, and of the installed packages. */
  readonly fingerprint: Fingerprint
  private readonly above: Set<string>
  private readonly covered: ReadonlySet<string> = new Set()
  private readonly folders = new Map<string, Folder | undefined>()
  private readonly starts = new Map<string, string>()
  private readonly parts = new Map<string, Part>()

  constructor(
    private readonly root: string,
    preset: Preset,
    private readonly sources: Sources,
  ) {
    const way = upFrom(root)
    this.above = new Set(way.slice(1))
    // The other packages of a workspace change with no lock file telling.
    const linked = way
      .flatMap((folder) => sources.linksIn(join(folder, 'node_modules')))
      .flatMap((link) => realPathOf(link) ?? [])
      .filter((path) => needsOwnLook(root, path))
    const visited = new Set<string>()
    const { digest, files } = this.walk([root, ...linked], visited)
    this.covered = visited
    const digests = [digest]
    const locks = way.flatMap((folder) => LOCKS.map((name) => join(folder, name)))
    for (const path of [...locks, ...(preset.dependsOn?.(root) ?? [])]) {
      const file = sources.file(path)
      if (!file) continue
      digests.push(`${relative(root, path)} ${file.digest}`)
      files.push(path)
    }
    this.fingerprint = { digest: hash(digests.join('\n')), files: [...new Set(files)] }
  }

  /** What `path` leads to, and `fingerprint` does not cover. */
  beyond(path: string): Part {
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
      // To have been there with all below is also to have been there.
      const marks = isDeep ? [folder.real, `${folder.real}/**`] : [folder.real]
      if (marks.every((mark) => visited.has(mark) || this.covered.has(mark))) return
      for (const mark of marks) visited.add(mark)
      found.push(folder)
      for (const lead of folder.leads) named.add(this.folderOf(lead))
      if (isDeep) for (const subfolder of folder.subfolders) visit(subfolder, true, false)
    }
    // Below a folder above the root lies too much, and below one that the root passes over lies what builds write.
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
    const leads = new Set<string>()
    let entries = ''
    // Much that is no business of ours goes on above the root.
    let changedAt = this.above.has(path) ? 0 : listing.changedAt
    for (const each of listing.files) {
      const file = this.sources.file(each.path)
      if (!file) continue
      files.push(each.path)
      entries += `\n${each.name} ${file.digest}`
      changedAt = Math.max(changedAt, file.changedAt)
      for (const lead of file.leads) leads.add(lead)
    }
    // A folder with no sources, such as one of built pages, counts for nothing.
    const digest = entries && hash(relative(this.root, path) + entries)
    const { folders: subfolders, isToolMade } = listing
    return { digest, files, changedAt, real: realPathOf(path) ?? path, subfolders, leads: [...leads], isToolMade }
  }
}

/** Decides when a project is looked over again. */
export class Project {
  private readonly sources: Sources
  private readonly batches = new WeakSet<object>()
  private last: Survey | undefined
  private lastAt = 0

  constructor(
    private readonly root: string,
    private readonly preset: Preset,
  ) {
    this.sources = new Sources(root, preset.sources)
  }

  /** Each batch, such as a document, causes one survey at most, also when batches take turns. */
  surveyFor(batch: object): Survey {
    if (this.last && this.batches.has(batch)) return this.last
    this.batches.add(batch)
    return this.survey()
  }

  /** The last one will do if it is at most `ms` old. */
  survey(ms = 0): Survey {
    const size = this.last?.fingerprint.files.length ?? 0
    const grace = size > MANY_FILES ? Math.min(size * REUSE_MS_PER_FILE, LONGEST_REUSE_MS) : 0
    if (this.last && performance.now() - this.lastAt < Math.max(ms, grace)) return this.last
    this.last = new Survey(this.root, this.preset, this.sources)
    this.lastAt = performance.now()
    return this.last
  }
}
