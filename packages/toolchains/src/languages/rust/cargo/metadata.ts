/** What Cargo says of a project, asked in ways that never write a lock file in it. */
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { parse as fromToml } from 'smol-toml'
import { readText } from '../../../../../util/src/platform.js'
import { upFrom } from '../../../project/paths.js'
import { run } from '../../../project/processes.js'
import type { Toolchain } from './toolchain.js'

export interface Dependency {
  name: string
  req: string
  source?: string | null
  kind?: 'dev' | 'build' | null
  rename?: string | null
  optional?: boolean
  uses_default_features?: boolean
  features?: string[]
  /** The platform for which it is needed. */
  target?: string | null
  registry?: string | null
  path?: string
}

export interface Target {
  name: string
  kind: string[]
  crate_types?: string[]
  src_path: string
  edition: string
  'required-features'?: string[]
}

export type Lints = Record<string, string | { level: string }>

export interface Package {
  name: string
  version: string
  edition: string
  manifest_path: string
  links?: string | null
  readme?: string | null
  description?: string | null
  authors?: string[]
  license?: string | null
  homepage?: string | null
  repository?: string | null
  metadata?: object | null
  /** Not from Cargo, which does not tell them. */
  lints?: Lints
  dependencies: Dependency[]
  targets: Target[]
  features: Record<string, string[]>
}

export interface Project {
  /** The top of the workspace, which may lie above the root. */
  top: string
  members: Package[]
  /** With all that the members reach by a `path`. */
  packages: Package[]
  /** By registry and name, as `[patch]` has them, but with absolute paths. */
  patch: Record<string, Record<string, { path?: string }>>
  resolver: string
}

interface Metadata {
  workspace_root: string
  packages: Package[]
}

export const folderOf = ({ manifest_path }: Package): string => dirname(manifest_path)
export const isLibrary = ({ kind }: Target): boolean => kind.some((name) => /lib$|^proc-macro$/.test(name))
export const isBuildScript = ({ kind }: Target): boolean => kind.includes('custom-build')

/** The nearest folder with a manifest, as Cargo finds it. */
export const packageAround = (folder: string): string | undefined =>
  upFrom(folder).find((each) => existsSync(join(each, 'Cargo.toml')))

/** Without `--no-deps` or `--locked`, this may write a lock file in `folder`. */
export function metadata(tools: Toolchain, folder: string, ...flags: string[]): Metadata | Error {
  const platform = tools.host ? ['--filter-platform', tools.host] : []
  const args = ['metadata', '--format-version=1', '--manifest-path', join(folder, 'Cargo.toml'), ...platform, ...flags]
  const { output, errorText } = run(['cargo', ...args], tools)
  return output
    ? JSON.parse(output)
    : new Error(`cannot load the project, as \`cargo metadata\` failed:\n${errorText}\n`)
}

/** The parts of a manifest that `cargo metadata` leaves out. */
interface Manifest {
  package?: { resolver?: string }
  workspace?: { resolver?: string; lints?: { rust?: Lints } }
  lints?: { workspace?: boolean; rust?: Lints }
  patch?: Project['patch']
}

const manifestIn = (folder: string): Manifest => fromToml(readText(join(folder, 'Cargo.toml'))) as Manifest

function withLints(own: Package, top: string): Package {
  const { lints } = manifestIn(folderOf(own))
  return { ...own, lints: (lints?.workspace ? manifestIn(top).workspace?.lints : lints)?.rust }
}

export function readProject(tools: Toolchain, root: string): Project {
  const workspace = metadata(tools, root, '--no-deps')
  if (workspace instanceof Error) throw workspace
  const top = workspace.workspace_root
  const members = workspace.packages.map((each) => withLints(each, top))
  const { patch = {}, ...written } = manifestIn(top)
  const patches = Object.values(patch).flatMap((registry) => Object.values(registry))
  for (const each of patches) if (each.path) each.path = resolve(top, each.path)
  const edition = members.find((each) => folderOf(each) === top)?.edition ?? '2015'
  const resolver = written.workspace?.resolver ?? written.package?.resolver ?? (edition < '2021' ? '1' : '2')
  const packages = [...members]
  const paths = new Set([...members.flatMap((each) => each.dependencies), ...patches].map(({ path }) => path))
  for (const path of paths) {
    if (!path || packages.some((each) => folderOf(each) === path)) continue
    const other = metadata(tools, path, '--no-deps')
    if (other instanceof Error) continue
    const found = other.packages.find((each) => folderOf(each) === path)
    if (!found) continue
    const dependencies = found.dependencies.filter(({ kind }) => kind !== 'dev')
    packages.push({ ...withLints(found, other.workspace_root), dependencies })
    for (const dependency of dependencies) paths.add(dependency.path)
  }
  return { top, members, packages, patch, resolver }
}
