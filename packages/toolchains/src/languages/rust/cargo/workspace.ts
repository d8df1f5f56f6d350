/**
 * The workspace that the server loads: a mirror of the project's, with one more crate for fences. Its manifests are ours,
 * since Cargo resolves nothing at all when a single dependency is missing offline.
 */
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { stringify as toToml } from 'smol-toml'
import { readText } from '../../../../../util/src/platform.js'
import { writeWhole } from '../../../project/files.js'
import { mirror, mirroredPath, mirrorIn } from '../../../project/mirror.js'
import { isInside, upFrom } from '../../../project/paths.js'
import { type Folders, SNIPPET } from '../../../project/scratch.js'
import { mayBeDownloaded } from './downloads.js'
import { keyOf, manifestOf, sourceTable } from './manifest.js'
import { type Dependency, folderOf, isLibrary, metadata, type Package, type Project, readProject } from './metadata.js'
import type { Toolchain } from './toolchain.js'

const DEFAULT_EDITION = '2021'
/** Of the mirror: what we write ourselves, and what Cargo has no use for. */
const LEFT_OUT = new Set(['Cargo.toml', 'Cargo.lock', 'node_modules', '.git'])

export interface Workspace {
  manifest: string
  /** The file that a fence is given as. */
  main: string
  filePath(path: string): string
}

function crateAt(folder: string, edition: string, dependencies: Dependency[]): Package {
  const targets = [{ name: SNIPPET, kind: ['bin'], src_path: join(folder, 'main.rs'), edition }]
  const manifest_path = join(folder, 'Cargo.toml')
  return { name: SNIPPET, version: '0.0.0', edition, manifest_path, dependencies, targets, features: {} }
}

/** Like a doctest, a fence can use the libraries, and what their packages and tests depend on. */
function crateForFences({ top, members }: Project, root: string): Package {
  const inRoot = members.filter((each) => isInside(root, folderOf(each)))
  const own = inRoot.find((each) => folderOf(each) === root)
  const newest = inRoot
    .map(({ edition }) => edition)
    .sort()
    .at(-1)
  const libraries = inRoot
    .filter(({ targets }) => targets.some(isLibrary))
    .map((each): Dependency => ({ name: each.name, req: '*', path: folderOf(each) }))
  const theirs = [...(own ? [own] : []), ...inRoot].flatMap(({ dependencies }) => dependencies)
  const all = [...libraries, ...theirs.filter(({ kind }) => kind !== 'build')]
  // Cargo takes a name once, and a package under one name.
  const dependencies = all
    .filter((one) => one === all.find((other) => keyOf(other) === keyOf(one) || other.name === one.name))
    .map((dependency) => ({ ...dependency, kind: null, optional: false }))
  return crateAt(join(top, SNIPPET), own?.edition ?? newest ?? DEFAULT_EDITION, dependencies)
}

/** A package with a build script is copied, since the script may write beside its sources. Returns the topmost folders. */
function mirrorProject({ top, packages }: Project, scratch: string): string[] {
  const hasScript = ({ targets }: Package): boolean => targets.some(({ kind }) => kind.includes('custom-build'))
  const isCopied = new Map([[top, false], ...packages.map((each) => [folderOf(each), hasScript(each)] as const)])
  const packageFolders = [...isCopied.keys()]
  const packagesAround = (path: string): string[] => upFrom(path).filter((folder) => isCopied.has(folder))
  const folders = packageFolders
    .flatMap((folder) => upFrom(folder))
    .filter((folder) => packagesAround(folder).length > 0)
  mirror(mirrorIn(scratch), new Set(folders), (path) => {
    if (LEFT_OUT.has(basename(path)) || (basename(path) === 'target' && isCopied.has(dirname(path)))) return undefined
    return isCopied.get(packagesAround(path)[0] as string) && !isInside(path, scratch) ? 'copy' : 'link'
  })
  return packageFolders.filter((folder) => packagesAround(folder).length === 1)
}

export function makeWorkspace(tools: Toolchain, { root, scratch }: Folders): Workspace {
  const hasManifest = existsSync(join(root, 'Cargo.toml'))
  const project = hasManifest ? readProject(tools, root) : { top: root, members: [], packages: [], patches: [] }
  const tops = hasManifest ? mirrorProject(project, scratch) : []
  const place = (path: string): string => mirroredPath(mirrorIn(scratch), path)
  const move = (path: string): string => (tops.some((top) => isInside(top, path)) ? place(path) : path)
  const top = place(project.top)
  const manifest = join(top, 'Cargo.toml')
  const fences = crateForFences(project, root)
  const main = place(join(folderOf(fences), 'main.rs'))
  writeWhole(main, '')
  const patch = { 'crates-io': Object.fromEntries(project.patches.map((each) => [each.name, sourceTable(each, move)])) }
  const locked = readText(join(project.top, 'Cargo.lock'))

  /** Writes the workspace anew, and returns Cargo's complaint if it cannot resolve that. */
  function attempt(
    packages: Package[],
    members: Package[],
    isKept: (dependency: Dependency) => boolean,
  ): Error | undefined {
    const folders = (some: Package[]): string[] => some.map((each) => place(folderOf(each)))
    const exclude = folders(packages.filter((each) => !members.includes(each)))
    const shared = { workspace: { members: folders(members), exclude, resolver: '2' }, patch }
    writeWhole(manifest, toToml(shared))
    for (const each of packages) {
      const table = manifestOf(each, isKept, each.name === SNIPPET ? place : move)
      writeWhole(place(each.manifest_path), toToml(folderOf(each) === project.top ? { ...table, ...shared } : table))
    }
    writeWhole(join(top, 'Cargo.lock'), locked)
    const result = metadata(tools, top)
    return result instanceof Error ? result : undefined
  }
  const attemptWith = (isKept: (dependency: Dependency) => boolean): Error | undefined =>
    attempt([...project.packages, fences], [...project.members, fences], isKept)

  const known = new Map<string, boolean>()
  const isLocal = ({ path }: Dependency): boolean => project.packages.some((each) => folderOf(each) === path)
  function isAtHand(dependency: Dependency): boolean {
    return isLocal(dependency) || known.get(identityOf(dependency)) === true
  }

  if (attemptWith(() => true)) {
    const isDownloaded = mayBeDownloaded(project.top)
    for (const dependency of project.packages.flatMap(({ dependencies }) => dependencies)) {
      if (dependency.path || known.has(identityOf(dependency))) continue
      if (!isDownloaded(dependency) && !(dependency.name in patch['crates-io'])) continue
      const alone = crateAt(folderOf(fences), DEFAULT_EDITION, [{ ...dependency, optional: false }])
      known.set(identityOf(dependency), !attempt([alone], [alone], () => true))
    }
    const complaint = attemptWith(isAtHand) && attemptWith(isLocal)
    if (complaint) throw complaint
  }
  return { manifest, main, filePath: move }
}

const identityOf = ({ name, req, source, features, target, uses_default_features }: Dependency): string =>
  JSON.stringify([name, req, source, features, target, uses_default_features])
