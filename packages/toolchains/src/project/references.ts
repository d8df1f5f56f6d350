/** Which paths a text names, and where they lie. Nothing here touches the disk. */
import nodePath, { type PlatformPath } from 'node:path'
import type { Question } from '../lsp/types.js'

/** In quotes, up to a wildcard. */
const QUOTED = /(?<=["'`])\.\.?[\\/][^"'`*\r\n]*/g
/** As in go.mod, go.work and a compiler's flags. */
const BARE = /(?<==> |use |-I|^\t?)\.\.[\\/][^\s"'`*]*/gm
/** Such as `..` or `./.generated`. Outside an import, these more likely name where a build writes. */
const IMPORTED_FOLDER = /(?<=(?:from |import ?\(?|require\()["'])(?:\.\.|\.[\w./-]*\/[._][\w-]+)(?=["'])/g

/** Folders that tools may have filled. A walk can pass them over, so what a text names in one is looked up by itself. */
const MAY_BE_PASSED_OVER = /^(?:\..*|_site|_astro|_next|target|pagefind)$/

/** Installed and generated code lies in the project's folder, but is not the project's. */
const NOT_OWN = /^(?:\..*|node_modules|site-packages|dist-packages)$/

/** The names that lead from `root` to `path`. */
function stepsTo(root: string, path: string, paths: PlatformPath): string[] {
  const way = paths.relative(root, path)
  // On another drive.
  return paths.isAbsolute(way) ? ['..', ...way.split(paths.sep)] : way.split(paths.sep)
}

export function isInside(root: string, path: string, paths: PlatformPath = nodePath): boolean {
  return stepsTo(root, path, paths)[0] !== '..'
}

/** Whether a link may lead to the file at `path`. */
export function isOwnFile(root: string, path: string): boolean {
  const folders = stepsTo(root, path, nodePath).slice(0, -1)
  return !folders.some((name) => NOT_OWN.test(name))
}

/** Whether a walk of `root` may miss `path`. Installed packages are known by their lock file. */
export function needsOwnLook(root: string, path: string, paths: PlatformPath = nodePath): boolean {
  const steps = stepsTo(root, path, paths)
  if (steps.includes('node_modules')) return false
  return steps[0] === '..' || steps.slice(0, -1).some((name) => MAY_BE_PASSED_OVER.test(name))
}

/** The paths that a text in `folder` names, as in an import or a configuration, and that a walk of `root` may miss. */
export function namedIn(text: string, folder: string, root: string, paths: PlatformPath = nodePath): string[] {
  const indexes = (text.match(IMPORTED_FOLDER) ?? []).map((way) => `${way}/index`)
  return [...new Set([...(text.match(QUOTED) ?? []), ...(text.match(BARE) ?? []), ...indexes])]
    .map((way) => paths.resolve(folder, way))
    .filter((path) => needsOwnLook(root, path, paths))
}

/** The same for all texts of a question, and for its own file. */
export function reachedBy({ text, path, project }: Question, root: string, paths: PlatformPath = nodePath): string[] {
  const inFile = (name: string, content: string): string[] =>
    namedIn(content, paths.dirname(paths.resolve(root, name)), root, paths)
  const reached = [
    ...(path && needsOwnLook(root, path, paths) ? [path] : []),
    ...inFile(path ?? project?.name ?? 'fence', text),
    ...Object.entries(project?.files ?? {}).flatMap(([name, content]) => inFile(name, content)),
    ...namedIn(JSON.stringify(project?.compilerOptions ?? {}), root, root, paths),
  ]
  return [...new Set(reached)].sort()
}
