/** Writes a `Cargo.toml` from what Cargo has said of a package. */
import { type Dependency, isLibrary, type Lints, type Package, type Project, type Target } from './metadata.js'

type Table = Record<string, unknown>
/** Where a real path lies in the mirror. */
type Move = (path: string) => string

const mapValues = <T>(table: Record<string, T>, change: (value: T) => unknown): Table =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]))

export const keyOf = ({ name, rename }: Dependency): string => rename ?? name

/** Where a dependency comes from. */
function sourceTable({ req, source, registry, path }: Dependency, move: Move): Table {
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

/** The package may need what its lints allow. What they deny does not hold for a doctest. */
function lenientLints(lints: Lints): Lints {
  const allowed = Object.entries(lints).filter(([, lint]) => (typeof lint === 'string' ? lint : lint.level) === 'allow')
  return { ...Object.fromEntries(allowed), unexpected_cfgs: 'allow' }
}

export const patchTables = (patch: Project['patch'], move: Move): Table =>
  mapValues(patch, (crates) => mapValues(crates, (each) => (each.path ? { ...each, path: move(each.path) } : each)))

/** Dependencies that are not `kept` are left out, also from the features that name them. */
export function manifestOf(own: Package, isKept: (dependency: Dependency) => boolean, move: Move): Table {
  const { name, version, edition, links, readme, metadata, targets } = own
  // Code may read these, as `CARGO_PKG_DESCRIPTION` and so on.
  const { description, authors, license, homepage, repository } = own
  const about = { description, authors, license, homepage, repository }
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
    package: { name, version, edition, links, readme, metadata, build, ...about, ...automatic },
    lints: { rust: lenientLints(own.lints ?? {}) },
    lib: targets.filter(isLibrary).map(tableOf)[0],
    ...Object.fromEntries(['bin', 'example', 'test', 'bench'].map((kind) => [kind, tablesOf(kind)])),
    features: mapValues(own.features, (needs) => needs.filter(isKnown)),
    ...dependencyTables(dependencies, move),
  }
}
