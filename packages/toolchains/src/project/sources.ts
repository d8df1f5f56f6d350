/** Reads the files and folders of a project. One that has not changed since the last time costs only a `stat`. */
import { readdirSync, readFileSync, type Stats } from 'node:fs'
import { dirname, join } from 'node:path'
import { hash } from '../../../util/src/hash.js'
import { statOf } from './files.js'
import { namedIn } from './references.js'

/** Folders that tools fill. They would change every fingerprint, and installed packages are known by their lock file. */
export interface Generated {
  names?: string[]
  /** A folder that holds one of these files, whatever its name. */
  marks?: string[]
  /** By the name of a file, the folder beside it. Elsewhere that is a name like any other. */
  beside?: Record<string, string>
}

const BY_SITES: Generated = {
  names: ['node_modules', '_site', '_astro', '_next'],
  marks: ['CACHEDIR.TAG', 'pagefind-entry.json'],
}
const OUR_SCRIPTS = new Set(['codenotes.js', 'codenotes-browse.js'])
const LARGEST_SEARCHED = 2_000_000
/** The coarsest clock of a file system. Within one tick, a second change may leave the same dates. */
const TICK_MS = 2000

export interface SourceFile {
  /** Of its content, so that a fresh checkout keeps its cache. */
  digest: string
  /** The paths that it names, and that a walk may miss. */
  references: string[]
}

export interface FolderListing {
  files: { name: string; path: string }[]
  folders: string[]
  isToolMade: boolean
}

type Dated<T> = T & { changedAt: number }
type Known<T> = Map<string, { stamp: number[]; value: Dated<T> }>

/** Gives nothing for what cannot be read, since a server cannot read it either. */
function readIfChanged<T>(known: Known<T>, path: string, read: (stats: Stats) => T): Dated<T> | undefined {
  const stats = statOf(path)
  const stamp = stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs] : []
  const last = known.get(path)
  if (last?.stamp.every((part, index) => part === stamp[index])) return last.value
  known.delete(path)
  if (!stats) return undefined
  try {
    const isSettled = Date.now() - stats.ctimeMs > TICK_MS
    const value = { ...read(stats), changedAt: stats.ctimeMs }
    if (isSettled) known.set(path, { stamp, value })
    return value
  } catch {
    return undefined
  }
}

export class Sources {
  private readonly files: Known<SourceFile> = new Map()
  private readonly listings: Known<FolderListing> = new Map()
  private readonly links: Known<{ links: string[]; scopes: string[] }> = new Map()

  constructor(
    private readonly root: string,
    private readonly pattern: RegExp,
    private readonly generated: Generated[],
  ) {}

  /** A folder counts by its names. */
  file(path: string): Dated<SourceFile> | undefined {
    return readIfChanged(this.files, path, (stats) => {
      if (!stats.isFile()) return { digest: hash(stats.isDirectory() ? readdirSync(path).join() : ''), references: [] }
      const bytes = readFileSync(path)
      const references = bytes.length < LARGEST_SEARCHED ? namedIn(bytes.toString(), dirname(path), this.root) : []
      return { digest: hash(bytes.toString('latin1')), references }
    })
  }

  /** A link may be to a file or to a folder, and is tried as what its name suggests. */
  listing(folder: string): Dated<FolderListing> | undefined {
    return readIfChanged(this.listings, folder, () => {
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
      const rules = [BY_SITES, ...this.generated]
      const has = (file: string): boolean => entries.some(({ name }) => name === file)
      const isToolMade = rules.some(({ marks }) => marks?.some(has))
      const skipped = rules.flatMap(({ names = [], beside = {} }) => [
        ...names,
        ...Object.keys(beside)
          .filter(has)
          .map((file) => beside[file]),
      ])
      const listing: FolderListing = { files: [], folders: [], isToolMade }
      for (const entry of entries) {
        const { name } = entry
        const path = join(folder, name)
        if (!entry.isDirectory() && this.pattern.test(name) && !OUR_SCRIPTS.has(name))
          listing.files.push({ name, path })
        else if (!entry.isFile() && !name.startsWith('.') && !skipped.includes(name)) listing.folders.push(path)
      }
      return listing
    })
  }

  /** The links in a `node_modules`, or in a scope of it. */
  linksIn(folder: string): string[] {
    const found = readIfChanged(this.links, folder, () => {
      const entries = readdirSync(folder, { withFileTypes: true })
      const scopes = entries.filter((entry) => entry.name.startsWith('@') && entry.isDirectory())
      const links = entries.filter((entry) => entry.isSymbolicLink())
      return {
        links: links.map(({ name }) => join(folder, name)),
        scopes: scopes.map(({ name }) => join(folder, name)),
      }
    })
    return found ? [...found.links, ...found.scopes.flatMap((scope) => this.linksIn(scope))] : []
  }
}
