/** Finds programs and packages as Node and a shell would, from a project's folder. */
import nodePath, { dirname, join, type PlatformPath } from 'node:path'
import { readText } from '../../../util/src/platform.js'
import { statOf } from './files.js'
import { upFrom } from './paths.js'

const isFile = (path: string): boolean => statOf(path)?.isFile() === true

/** Where a program may lie, in the order to try. `searchPath` is the value of `PATH`. */
export function placesOf(name: string, root: string, searchPath: string, paths: PlatformPath = nodePath): string[] {
  const isWindows = paths.sep === '\\'
  const folders = [
    ...upFrom(root, paths).map((folder) => paths.join(folder, 'node_modules/.bin')),
    ...searchPath.split(paths.delimiter).map((folder) => (isWindows ? folder.replaceAll('"', '') : folder)),
  ]
  const places = /[\\/]/.test(name)
    ? [paths.resolve(root, name)]
    : folders.filter(Boolean).map((folder) => paths.resolve(folder, name))
  // Beside each of npm's shims lies a script with no ending, which Windows cannot run.
  const endings = isWindows && !/\.(?:exe|com|cmd|bat)$/i.test(name) ? ['.exe', '.cmd', '.bat'] : ['']
  return places.flatMap((place) => endings.map((ending) => place + ending))
}

/** In the project's `node_modules`, or on `PATH`. A name with a slash is a path from `root`. */
export function findProgram(name: string, root: string): string | undefined {
  return placesOf(name, root, process.env.PATH ?? '').find(isFile)
}

export function findPackage(name: string, root: string): { folder: string; major: number } | undefined {
  const manifest = upFrom(root)
    .map((folder) => join(folder, 'node_modules', name, 'package.json'))
    .find(isFile)
  if (!manifest) return undefined
  return { folder: dirname(manifest), major: Number.parseInt(JSON.parse(readText(manifest)).version, 10) }
}
