/** Where paths lie. Nothing here touches the disk, and `paths` lets a test give Windows' rules. */
import { homedir, tmpdir } from 'node:os'
import nodePath, { type PlatformPath } from 'node:path'

/** Installed and generated code lies in the project's folder, but is not the project's. */
const NOT_OWN = /^(?:\..*|node_modules|site-packages|dist-packages)$/
/** Folders of packages, and those that are named for a version, such as `mux@v1.8.1` or a runtime's `lib/x3.12`. */
const IN_PACKAGES = /[\\/](?:node_modules|(?:site|dist)-packages|[^\\/]+@v\d[^\\/]*|lib[\\/][a-z]+\d\.\d+)(?:[\\/]|$)/
const IN_SYSTEM = /^\/(?:usr\/(?!src\/)|opt\/(?:homebrew|hostedtoolcache)\/|nix\/|Library\/|Applications\/)/

/** Whether it belongs to a package manager, the system, or a toolchain in a dot folder of the home. */
export function isInstalled(path: string, root: string): boolean {
  const [first = ''] = stepsTo(homedir(), path)
  const isTools = /^\.\w/.test(first) && !isInside(nodePath.join(homedir(), first), root)
  return isTools || IN_PACKAGES.test(path) || (IN_SYSTEM.test(path) && !IN_SYSTEM.test(root))
}

/** It holds much that has nothing to do with any one project. */
export const isSharedFolder = (folder: string): boolean =>
  [homedir(), tmpdir()].some((shared) => isInside(folder, shared))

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
