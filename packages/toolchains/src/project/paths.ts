/** Where paths lie. Nothing here touches the disk, and `paths` lets a test give Windows' rules. */
import nodePath, { type PlatformPath } from 'node:path'

/** Installed and generated code lies in the project's folder, but is not the project's. */
const NOT_OWN = /^(?:\..*|node_modules|site-packages|dist-packages)$/

/** `folder`, and each folder above it. */
export function upFrom(folder: string, paths: PlatformPath = nodePath): string[] {
  const parent = paths.dirname(folder)
  return parent === folder ? [folder] : [folder, ...upFrom(parent, paths)]
}

/** The names that lead from `folder` to `path`. The first is `..` if it lies outside, as on another drive. */
export function stepsTo(folder: string, path: string, paths: PlatformPath = nodePath): string[] {
  const way = paths.relative(folder, path)
  return paths.isAbsolute(way) ? ['..', ...way.split(paths.sep)] : way.split(paths.sep)
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string, paths: PlatformPath = nodePath): boolean {
  return stepsTo(folder, path, paths)[0] !== '..'
}

export function isOwnFile(root: string, path: string): boolean {
  const folders = stepsTo(root, path).slice(0, -1)
  return !folders.some((name) => NOT_OWN.test(name))
}
