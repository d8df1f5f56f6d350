/** A digest of all in a project that hovers depend on. With a new one, the cache misses and a server starts anew. */
import { join, relative } from 'node:path'
import { hash } from '../../../util/src/hash.js'
import type { Digests } from './digests.js'
import { entriesIn, realPathOf } from './files.js'
import { ignoredUnder } from './ignored.js'
import { isInstalled, isSharedFolder, upFrom } from './paths.js'
import { repositoryOf } from './repository.js'
import { type Filter, type Sources, sourcesUnder } from './sources.js'

/** Which files count. */
export interface Watched extends Filter {
  /** These and the lock files count in the folders above the project too. */
  configFiles: RegExp | undefined
  lockFiles: string[]
  /** Files and folders that the user names. All in them counts. */
  named: string[]
  /** More paths, looked up for each snapshot. A folder counts only by the names in it. */
  others(): string[]
}

export interface Fingerprint {
  digest: string
  /** Those that went into it. */
  files: string[]
}

/** A project at one moment. */
export interface Snapshot extends Fingerprint, Sources {
  /** Of the repository, or else the root. */
  top: string
  isInRepository: boolean
  /** The folders above `top` that hold configuration, and so may be a larger project. */
  enclosing: string[]
}

/** With fewer, it is quicker to read them than to start git. */
const WORTH_GIT = 1000
const EVERYTHING: Filter = { names: /./, generated: [], takesHidden: () => true }

/** What the links in a `node_modules`, or in its scopes, lead to. Such packages change with no lock file telling. */
function linkedPackages(folder: string): string[] {
  return entriesIn(folder).flatMap((entry) => {
    if (entry.isSymbolicLink()) return realPathOf(join(folder, entry.name))
    return entry.name.startsWith('@') ? linkedPackages(join(folder, entry.name)) : []
  })
}

export function takeSnapshot(given: string, watched: Watched, digests: Digests): Snapshot {
  const root = realPathOf(given)
  const repository = repositoryOf(root)
  const top = repository ?? root
  const way = upFrom(root)
  // Ignored files count, since a package is often imported from its build. Ignored dot folders are tools' caches.
  const isIgnored = repository && ignoredUnder(top)
  const takesHidden = isIgnored ? (path: string, isFolder: boolean) => !isIgnored(path, isFolder) : undefined
  const linked = way
    .flatMap((folder) => linkedPackages(join(folder, 'node_modules')))
    .filter((path) => !isInstalled(path, top))
  const sources = sourcesUnder([top, root, ...linked], { ...watched, takesHidden })
  const named = sourcesUnder(watched.named, EVERYTHING)
  if (repository && sources.files.length > WORTH_GIT) digests.askGit(top)

  const configsIn = (folder: string): string[] =>
    entriesIn(folder).flatMap(({ name }) => (watched.configFiles?.test(name) ? join(folder, name) : []))
  const enclosing = upFrom(top)
    .slice(1)
    .filter((folder) => !isSharedFolder(folder) && configsIn(folder).length > 0)
  const locks = way.flatMap((folder) => watched.lockFiles.map((name) => join(folder, name)))
  const rest = [...enclosing.flatMap(configsIn), ...locks, ...watched.others().map((path) => realPathOf(path))]

  const files: string[] = []
  const lines = [relative(top, root)]
  for (const path of new Set([...sources.files, ...watched.named, ...named.files, ...rest])) {
    const digest = digests.of(path)
    if (!digest) continue
    files.push(path)
    lines.push(`${path.startsWith(top) ? path.slice(top.length) : relative(top, path)} ${digest}`)
  }
  const folders = new Set([...sources.folders, ...named.folders])
  return { digest: hash(lines.join('\n')), files, folders, top, isInRepository: Boolean(repository), enclosing }
}
