/** Finds a project's sources and jars with no build tool, since those download, run code and write. */
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { groupBy } from '../../../../util/src/group.js'
import { readText } from '../../../../util/src/platform.js'
import { stepsTo } from '../../project/paths.js'
import { sourcesUnder } from '../../project/sources.js'
import { generated } from './generated.js'
import { itemsOf, placeOf } from './items.js'
import { codeTokensOf } from './tokens.js'

/** jdtls's own settings, which it would apply only to a project that it has found itself. */
export interface ProjectSettings {
  sourcePaths?: string[]
  referencedLibraries?: string[] | { include?: string[] }
}

/** A folder in which packages start. */
export interface SourceRoot {
  path: string
  files: string[]
  /** Fences and other roots see it. They do not see tests or examples. */
  isLibrary: boolean
}

const LIBRARY = /^(?:|\.\.(?:\/\.\.)*|(?:.*\/)?src(?:\/java|\/main(?:\/java[^/]*)?)?)$/
const IN_TESTS = /(?:^|\/)(?:tests?|src\/it)\//

/** Passes over what the fingerprint does, so that no file is read whose change would go unnoticed. */
const filesUnder = (top: string, names: RegExp): string[] =>
  sourcesUnder([top], { names, generated: [generated] }).files

export const foldersOf = (text: string): string[] => placeOf(itemsOf(codeTokensOf(text.replace(/^\uFEFF/, '')))).folders

/** Nothing if the file does not lie in the folders of its package. */
function rootOf(file: string): string | undefined {
  const folders = foldersOf(readText(file))
  const root = resolve(dirname(file), ...folders.map(() => '..'))
  return join(root, ...folders, basename(file)) === file ? root : undefined
}

/** The files in the folders that the settings name. */
export const namedSources = (root: string, { sourcePaths = [] }: ProjectSettings): string[] =>
  sourcePaths.flatMap((path) => filesUnder(resolve(root, path), /\.java$/))

export function sourceRootsOf(root: string, settings: ProjectSettings): SourceRoot[] {
  const named = new Set(namedSources(root, settings))
  const files = [...new Set([...filesUnder(root, /\.java$/), ...named])]
  return [...groupBy(files, rootOf)].flatMap(([path, files]) => {
    if (path === undefined) return []
    const way = stepsTo(root, path).join('/')
    return {
      path,
      files,
      isLibrary: files.some((file) => named.has(file)) || (LIBRARY.test(way) && !IN_TESTS.test(way)),
    }
  })
}

function jarsMatching(pattern: string): string[] {
  const wildcard = pattern.indexOf('*')
  if (wildcard < 0) return existsSync(pattern) ? [pattern] : []
  const top = dirname(pattern.slice(0, wildcard + 1))
  const steps = stepsTo(top, pattern).map((step) =>
    step === '**' ? '(?:.*/)?' : `${step.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '[^/]*')}/`,
  )
  const matches = new RegExp(`^${steps.join('')}$`)
  const jars = filesUnder(top, /(?<!-sources|-javadoc)\.jar$/)
  return jars.filter((jar) => matches.test(`${stepsTo(top, jar).join('/')}/`))
}

/** Each with the jar of its sources, if that lies beside it. Its Javadoc is read from there. */
export function jarsOf(root: string, { referencedLibraries }: ProjectSettings): { path: string; sources?: string }[] {
  const patterns = Array.isArray(referencedLibraries) ? referencedLibraries : referencedLibraries?.include
  const jars = (patterns ?? ['lib/**/*.jar']).flatMap((pattern) =>
    jarsMatching(resolve(root, pattern.replace(/^~(?=\/)/, homedir))),
  )
  return [...new Set(jars)].map((path) => {
    const sources = path.replace(/(?:\.jar)?$/, '-sources.jar')
    return existsSync(sources) ? { path, sources } : { path }
  })
}

/** A library may also be a folder of classes. */
export function libraryFiles(root: string, settings: ProjectSettings): string[] {
  return jarsOf(root, settings).flatMap((jar) => [...Object.values(jar), ...filesUnder(jar.path, /\.class$/)])
}
