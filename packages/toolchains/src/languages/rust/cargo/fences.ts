/** The package in which fences are built: its edition, and what it depends on. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { parse as fromToml } from 'smol-toml'
import { readText } from '../../../../../util/src/platform.js'
import { isInside, upFrom } from '../../../project/paths.js'
import { SNIPPET } from '../../../project/scratch.js'
import { keyOf } from './manifest.js'
import { type Dependency, folderOf, isLibrary, type Package, type Project, packageAround } from './metadata.js'

const DEFAULT_EDITION = '2021'

const membersIn = ({ members }: Project, home: string): Package[] =>
  members.filter((each) => isInside(home, folderOf(each)))
const memberAt = ({ members }: Project, home: string | undefined): Package | undefined =>
  members.find((each) => folderOf(each) === home)

/** mdBook's configuration, unless a package lies nearer. */
export function bookAround(root: string): string | undefined {
  const home = packageAround(root)
  return upFrom(root)
    .filter((folder) => !home || isInside(home, folder))
    .map((folder) => join(folder, 'book.toml'))
    .find(existsSync)
}

export function editionFor(project: Project, root: string): string {
  const book = bookAround(root)
  const { rust } = fromToml(book ? readText(book) : '') as { rust?: { edition?: string } }
  const home = packageAround(root)
  const editions = membersIn(project, home ?? root).map(({ edition }) => edition)
  return rust?.edition ?? memberAt(project, home)?.edition ?? editions.sort().at(-1) ?? DEFAULT_EDITION
}

export function crateAt(folder: string, edition: string, dependencies: Dependency[]): Package {
  const targets = [{ name: SNIPPET, kind: ['bin'], src_path: join(folder, 'main.rs'), edition }]
  const manifest_path = join(folder, 'Cargo.toml')
  return { name: SNIPPET, version: '0.0.0', edition, manifest_path, dependencies, targets, features: {} }
}

/** Like a doctest, a fence can use the libraries, and what their packages and tests depend on. */
export function crateForFences(
  project: Project,
  home: string,
  edition: string,
  isWanted: (dependency: Dependency, owner: Package) => boolean,
): Package {
  const members = membersIn(project, home)
  const own = memberAt(project, home)
  const libraries = members
    .filter(({ targets }) => targets.some(isLibrary))
    .map((each): Dependency => ({ name: each.name, req: '*', path: folderOf(each) }))
  const theirs = [...(own ? [own] : []), ...members].flatMap((owner) =>
    owner.dependencies.filter((each) => each.kind !== 'build' && isWanted(each, owner)),
  )
  const all = [...libraries, ...theirs]
  // Cargo takes a name once, and a package under one name.
  const dependencies = all
    .filter((one) => one === all.find((other) => keyOf(other) === keyOf(one) || other.name === one.name))
    .map((dependency) => ({ ...dependency, kind: null, optional: false }))
  return crateAt(join(project.top, SNIPPET), edition, dependencies)
}

export function isOnByDefault(dependency: Dependency, { features }: Package): boolean {
  const on = new Set(['default'])
  for (const feature of on) for (const needed of features[feature] ?? []) on.add(needed)
  const key = keyOf(dependency)
  return !dependency.optional || [...on].some((each) => each === `dep:${key}` || each.startsWith(`${key}/`))
}

/** The root's own package, so that its features and its build script count. At the top of a workspace there is none. */
export function packageForExamples(project: Project, root: string, edition: string): Package {
  const home = packageAround(root)
  return memberAt(project, home) ?? crateForFences(project, home ?? root, edition, isOnByDefault)
}
