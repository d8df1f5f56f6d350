/** What Cargo says of a project, asked in ways that never write a lock file in it. */
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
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

export interface Package {
  name: string
  version: string
  edition: string
  manifest_path: string
  source?: string | null
  links?: string | null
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
  /** What `[patch]` puts in the place of crates from crates.io. */
  patches: Dependency[]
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

/** Only a resolved graph shows them, so a project needs its lock file and all its dependencies for this. */
function patchesOf(tools: Toolchain, top: string): Dependency[] {
  const resolved = metadata(tools, top, '--locked')
  if (resolved instanceof Error) return []
  const isFromRegistry = ({ source }: Package | Dependency): boolean => /^(?:registry|sparse)\+/.test(source ?? '')
  const wanted = resolved.packages.flatMap(({ dependencies }) => dependencies.filter(isFromRegistry))
  return resolved.packages
    .filter((each) => !isFromRegistry(each) && wanted.some(({ name }) => name === each.name))
    .map((each) => ({ name: each.name, req: '*', source: each.source, path: each.source ? undefined : folderOf(each) }))
}

export function readProject(tools: Toolchain, root: string): Project {
  const workspace = metadata(tools, root, '--no-deps')
  if (workspace instanceof Error) throw workspace
  const { workspace_root: top, packages: members } = workspace
  const patches = patchesOf(tools, top)
  const packages = [...members]
  const paths = new Set([...members.flatMap((each) => each.dependencies), ...patches].map(({ path }) => path))
  for (const path of paths) {
    if (!path || packages.some((each) => folderOf(each) === path)) continue
    const other = metadata(tools, path, '--no-deps')
    const found = other instanceof Error ? undefined : other.packages.find((each) => folderOf(each) === path)
    if (!found) continue
    const dependencies = found.dependencies.filter(({ kind }) => kind !== 'dev')
    packages.push({ ...found, dependencies })
    for (const dependency of dependencies) paths.add(dependency.path)
  }
  return { top, members, packages, patches }
}
