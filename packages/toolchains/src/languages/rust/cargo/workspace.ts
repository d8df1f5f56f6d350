/**
 * The workspace that Cargo and the server load: a mirror of the project's, with one more crate for fences. Its manifests
 * are ours, since Cargo resolves nothing at all when a single dependency is missing offline.
 */
import { utimesSync } from 'node:fs'
import { join } from 'node:path'
import { stringify as toToml } from 'smol-toml'
import { readText } from '../../../../../util/src/platform.js'
import { writeWhole } from '../../../project/files.js'
import { isInside } from '../../../project/paths.js'
import { type Folders, SNIPPET } from '../../../project/scratch.js'
import { mayBeDownloaded } from './downloads.js'
import { crateAt, crateForFences, editionFor } from './fences.js'
import { manifestOf, patchTables } from './manifest.js'
import {
  type Dependency,
  folderOf,
  metadata,
  type Package,
  type Project,
  packageAround,
  readProject,
} from './metadata.js'
import { Mirror } from './mirror.js'
import type { Toolchain } from './toolchain.js'

export interface Workspace {
  manifest: string
  /** The file that the server is given a fence as. */
  main: string
  filePath(path: string): string
  project: Project
  mirror: Mirror
  /** That of a fence which names none. */
  edition: string
  /** Those that are left out, since they are not downloaded. */
  missing: Dependency[]
  /** Writes the manifests anew, with `changed` in the place of the package of its name. */
  rewrite(changed: Package): void
}

/** With a fixed time, since Cargo runs a build script again when any file of its package is newer. */
export function writeUndated(path: string, text: string): void {
  writeWhole(path, text)
  utimesSync(path, 1, 1)
}

const identityOf = ({ name, req, source, features, target, uses_default_features }: Dependency): string =>
  JSON.stringify([name, req, source, features, target, uses_default_features])

export function makeWorkspace(tools: Toolchain, { root, scratch }: Folders): Workspace {
  const home = packageAround(root)
  const project: Project = home
    ? readProject(tools, home)
    : { top: root, members: [], packages: [], patch: {}, resolver: '2' }
  const mirror = new Mirror(project, scratch)
  const { place } = mirror
  const folders = home ? [project.top, ...project.packages.map(folderOf)] : []
  const move = (path: string): string => (folders.some((folder) => isInside(folder, path)) ? place(path) : path)
  const top = place(project.top)
  const manifest = join(top, 'Cargo.toml')
  const edition = editionFor(project, root)
  const fences = crateForFences(project, home ?? root, edition, () => true)
  const main = place(join(folderOf(fences), 'main.rs'))
  writeWhole(main, '')
  const patch = patchTables(project.patch, move)
  const locked = readText(join(project.top, 'Cargo.lock'))

  type Filter = (dependency: Dependency) => boolean
  function write(packages: Package[], members: Package[], isKept: Filter): void {
    const placesOf = (some: Package[]): string[] => some.map((each) => place(folderOf(each)))
    const exclude = placesOf(packages).filter((folder) => !placesOf(members).includes(folder))
    const shared = { workspace: { members: placesOf(members), exclude, resolver: project.resolver }, patch }
    writeUndated(manifest, toToml(shared))
    for (const each of packages) {
      const table = manifestOf(each, isKept, each.name === SNIPPET ? place : move)
      writeUndated(place(each.manifest_path), toToml(folderOf(each) === project.top ? { ...table, ...shared } : table))
    }
  }

  /** Writes the workspace anew, and returns Cargo's complaint if it cannot resolve that. */
  function attempt(packages: Package[], members: Package[], isKept: Filter): Error | undefined {
    write(packages, members, isKept)
    writeWhole(join(top, 'Cargo.lock'), locked)
    const result = metadata(tools, top)
    return result instanceof Error ? result : undefined
  }
  const packages = [...project.packages, fences]
  const members = [...project.members, fences]
  const dependencies = project.packages.flatMap((each) => each.dependencies)

  function findAtHand(): Filter {
    if (!attempt(packages, members, () => true)) return () => true
    const known = new Map<string, boolean>()
    const isDownloaded = mayBeDownloaded(project.top)
    for (const dependency of dependencies) {
      if (dependency.path || known.has(identityOf(dependency))) continue
      if (!isDownloaded(dependency) && !Object.values(project.patch).some((crates) => dependency.name in crates))
        continue
      const alone = crateAt(folderOf(fences), edition, [{ ...dependency, optional: false }])
      known.set(identityOf(dependency), !attempt([alone], [alone], () => true))
    }
    const isLocal: Filter = ({ path }) => project.packages.some((each) => folderOf(each) === path)
    const isAtHand: Filter = (dependency) => isLocal(dependency) || known.get(identityOf(dependency)) === true
    if (!attempt(packages, members, isAtHand)) return isAtHand
    const complaint = attempt(packages, members, isLocal)
    if (complaint) throw complaint
    return isLocal
  }

  const isKept = findAtHand()
  const missing = dependencies.filter((each) => !isKept(each))
  const rewrite = (changed: Package): void =>
    write(
      packages.map((each) => (each.manifest_path === changed.manifest_path ? changed : each)),
      members,
      isKept,
    )
  return { manifest, main, filePath: move, project, mirror, edition, missing, rewrite }
}
