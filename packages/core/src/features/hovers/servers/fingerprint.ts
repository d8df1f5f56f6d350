/** A digest of all in a project that answers may depend on. With a new one, a cache misses and a server starts anew. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { hash } from '../../../base/hash.js'
import { upFrom } from './find.js'
import type { Preset } from './presets/preset.js'
import type { Fingerprint } from './types.js'

/** Installed packages are known by their lock file. The rest is what builds write, which would change every fingerprint. */
const PASSED_OVER = /^(?:\..*|node_modules|target|__pycache__|_site|_astro|_next|pagefind|codenotes\.js)$/
const LOCKS = [
  'package-lock.json',
  'node_modules/.package-lock.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'bun.lock',
  'Cargo.lock',
  'uv.lock',
  'poetry.lock',
]
/** A path that leads up, in an import or in a configuration. */
const UPWARD = /(?:["']|=> )(\.\.\/[\w@./-]*)/g
const LARGEST_READ = 2_000_000

interface Known {
  version: string
  digest: string
  upward: string[]
}

const known = new Map<string, Known>()

const upwardIn = (text: string): string[] => [...new Set([...text.matchAll(UPWARD)].map((match) => match[1] as string))]

/** By content, so that a fresh checkout keeps its cache. A folder counts by its names. */
function read(path: string): Known | undefined {
  try {
    const stats = statSync(path, { bigint: true })
    const version = [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join()
    if (known.get(path)?.version === version) return known.get(path)
    const text = stats.isDirectory() ? readdirSync(path).join() : stats.isFile() ? readFileSync(path, 'latin1') : ''
    known.set(path, { version, digest: hash(text), upward: text.length < LARGEST_READ ? upwardIn(text) : [] })
    return known.get(path)
  } catch {
    return undefined
  }
}

/** `outside` are files or folders beyond the root that the text in question leads to. */
export function fingerprintOf(root: string, preset: Preset, outside: string[]): Fingerprint {
  const files = new Map<string, string>()
  const visited = new Set<string>()
  const above = new Set(upFrom(root).slice(1))

  function addFile(path: string): void {
    const file = files.has(path) ? undefined : read(path)
    if (!file) return
    files.set(path, file.digest)
    for (const way of file.upward) follow(resolve(dirname(path), way))
  }

  /** An import names a file loosely, so its whole folder counts. */
  function follow(path: string): void {
    if (path.startsWith(root + sep) || path.includes(`${sep}node_modules${sep}`)) return
    const folder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path)
    walk(folder, !above.has(folder))
  }

  function walk(folder: string, isDeep: boolean): void {
    try {
      const real = realpathSync.native(folder)
      if (visited.has(real)) return
      visited.add(real)
      const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !PASSED_OVER.test(name))
      if (entries.some(({ name }) => name === 'pyvenv.cfg')) return
      for (const entry of entries) {
        if (!entry.isDirectory() && preset.sources.test(entry.name)) addFile(join(folder, entry.name))
        else if (isDeep && !entry.isFile()) walk(join(folder, entry.name), true)
      }
    } catch {
      // A server cannot read it either.
    }
  }

  walk(root, true)
  for (const path of [...outside, ...linkedPackages(root)]) follow(path)
  const locks = upFrom(root).flatMap((folder) => LOCKS.map((name) => join(folder, name)))
  for (const path of [...locks, ...(preset.dependsOn?.(root) ?? [])]) {
    const file = read(path)
    if (file) files.set(path, file.digest)
  }
  const entries = [...files].map(([path, digest]) => `${relative(root, path)} ${digest}`)
  return { digest: hash(entries.sort().join('\n')), files: [...files.keys()] }
}

/** The other packages of a workspace, which change with no lock file telling. */
function linkedPackages(root: string): string[] {
  const linksIn = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (entry.isSymbolicLink()) return existsSync(path) ? realpathSync(path) : []
      return entry.name.startsWith('@') && entry.isDirectory() ? linksIn(path) : []
    })
  return upFrom(root)
    .map((folder) => join(folder, 'node_modules'))
    .filter(existsSync)
    .flatMap(linksIn)
}

/** The folders beyond `root` that a text reaches into. `path` is its own, if it is a real file. */
export function reachedBy(text: string, path: string | undefined, root: string): string[] {
  const reached = [...(path ? [path] : []), ...upwardIn(text).map((way) => resolve(path ? dirname(path) : root, way))]
  return [...new Set(reached.filter((each) => !each.startsWith(root + sep)))].sort()
}
