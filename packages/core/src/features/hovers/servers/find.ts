/** Finds programs and packages as Node and a shell would, from a project's folder. */
import { existsSync, readFileSync, statSync } from 'node:fs'
import { delimiter, dirname, join, resolve } from 'node:path'

/** `folder`, and each folder above it. */
export function upFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upFrom(dirname(folder))]
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile()
const ENDINGS = process.platform === 'win32' ? ['.exe', '.cmd', ''] : ['']

/** In the project's `node_modules`, or on `PATH`. A name with a slash is a path from `root`. */
export function findProgram(name: string, root: string): string | undefined {
  const folders = [
    ...upFrom(root).map((folder) => join(folder, 'node_modules/.bin')),
    ...(process.env.PATH ?? '').split(delimiter),
  ]
  const paths = /[\\/]/.test(name)
    ? [resolve(root, name)]
    : folders.filter(Boolean).map((folder) => resolve(folder, name))
  return paths.flatMap((path) => ENDINGS.map((ending) => path + ending)).find(isFile)
}

export function findPackage(name: string, root: string): { folder: string; major: number } | undefined {
  const manifest = upFrom(root)
    .map((folder) => join(folder, 'node_modules', name, 'package.json'))
    .find(isFile)
  if (!manifest) return undefined
  return { folder: dirname(manifest), major: Number.parseInt(JSON.parse(readFileSync(manifest, 'utf8')).version, 10) }
}
