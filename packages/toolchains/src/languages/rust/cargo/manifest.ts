/** Writes a `Cargo.toml` from what Cargo has said of a package. */
import { type Dependency, isLibrary, type Package, type Target } from './metadata.js'

type Table = Record<string, unknown>
/** Where a real path lies in the mirror. */
type Move = (path: string) => string

export const keyOf = ({ name, rename }: Dependency): string => rename ?? name

/** Where a dependency comes from. */
export function sourceTable({ req, source, registry, path }: Dependency, move: Move): Table {
  if (path) return { path: move(path) }
  const [, git, query] = /^git\+([^?#]+)\??([^#]*)/.exec(source ?? '') ?? []
  return git ? { git, ...Object.fromEntries(new URLSearchParams(query)) } : { version: req, 'registry-index': registry }
}

function dependencyTables(dependencies: Dependency[], move: Move): Table {
  const tables: Table = {}
  for (const dependency of dependencies) {
    const { name, rename, kind, target, optional, features, uses_default_features } = dependency
    let table = tables
    for (const key of [...(target ? ['target', target] : []), kind ? `${kind}-dependencies` : 'dependencies']) {
      table[key] ??= {}
      table = table[key] as Table
    }
    table[keyOf(dependency)] = {
      ...sourceTable(dependency, move),
      package: rename && name,
      optional,
      features,
      'default-features': uses_default_features,
    }
  }
  return tables
}

/** Dependencies that are not `kept` are left out, also from the features that name them. */
export function manifestOf(own: Package, isKept: (dependency: Dependency) => boolean, move: Move): Table {
  const { name, version, edition, links, targets } = own
  const dependencies = own.dependencies.filter(isKept)
  const keys = new Set(dependencies.map(keyOf))
  const isKnown = (feature: string): boolean => {
    const key = /^dep:(.+)|^(.+?)\??\//.exec(feature)
    return !key || keys.has(key[1] ?? key[2] ?? '')
  }
  const tableOf = (target: Target): Table => ({
    name: target.name,
    path: move(target.src_path),
    edition: target.edition === edition ? undefined : target.edition,
    'crate-type': target.kind.includes('example') ? target.crate_types : undefined,
    'proc-macro': target.kind.includes('proc-macro') || undefined,
    'required-features': target['required-features']?.filter(isKnown),
  })
  const tablesOf = (kind: string): Table[] => targets.filter((target) => target.kind.includes(kind)).map(tableOf)
  const build = tablesOf('custom-build')[0]?.path ?? false
  const automatic = { autobins: false, autoexamples: false, autotests: false, autobenches: false }
  return {
    package: { name, version, edition, links, build, ...automatic },
    lib: targets.filter(isLibrary).map(tableOf)[0],
    ...Object.fromEntries(['bin', 'example', 'test', 'bench'].map((kind) => [kind, tablesOf(kind)])),
    features: Object.fromEntries(Object.entries(own.features).map(([key, needs]) => [key, needs.filter(isKnown)])),
    ...dependencyTables(dependencies, move),
  }
}
