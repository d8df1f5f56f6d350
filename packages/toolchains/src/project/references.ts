/** The paths that a text refers to, and that a walk of the project may miss. Nothing here touches the disk. */
import nodePath, { type PlatformPath } from 'node:path'
import { stepsTo } from './paths.js'

/** In quotes, up to a wildcard. */
const QUOTED = /(?<=["'`])\.\.?[\\/][^"'`*\r\n]*/g
/** Without quotes, as after `=>` or `use` in a manifest, or after a compiler's `-I`. */
const BARE = /(?<==> |use |-I|^\t?)\.\.[\\/][^\s"'`*]*/gm
/** Such as `..` or `./.generated`. Outside an import, these more likely name where a build writes. */
const IMPORTED_FOLDER = /(?<=(?:from |import ?\(?|require\()["'])(?:\.\.|\.[\w./-]*\/[._][\w-]+)(?=["'])/g

/** Folders that tools may have filled. A walk can pass them over, so what a text names in one is looked up by itself. */
const MAY_BE_PASSED_OVER = /^(?:\..*|_site|_astro|_next|target|pagefind)$/

/** Whether a walk of `root` may miss `path`. Installed packages are known by their lock file. */
export function isMissedByWalk(root: string, path: string, paths: PlatformPath = nodePath): boolean {
  const steps = stepsTo(root, path, paths)
  if (steps.includes('node_modules')) return false
  return steps[0] === '..' || steps.slice(0, -1).some((name) => MAY_BE_PASSED_OVER.test(name))
}

/** The paths that a text in `folder` names, as in an import or a configuration, and that a walk of `root` may miss. */
export function namedIn(text: string, folder: string, root: string, paths: PlatformPath = nodePath): string[] {
  const indexes = (text.match(IMPORTED_FOLDER) ?? []).map((way) => `${way}/index`)
  return [...new Set([...(text.match(QUOTED) ?? []), ...(text.match(BARE) ?? []), ...indexes])]
    .map((way) => paths.resolve(folder, way))
    .filter((path) => isMissedByWalk(root, path, paths))
}

/** A text, with its own path if it is a real file, or with the files and options of its fence. */
interface Texts {
  text: string
  path?: string
  project?: { name: string; files: Record<string, string>; compilerOptions: object }
}

export function reachedBy({ text, path, project }: Texts, root: string, paths: PlatformPath = nodePath): string[] {
  const inFile = (name: string, content: string): string[] =>
    namedIn(content, paths.dirname(paths.resolve(root, name)), root, paths)
  const reached = [
    ...(path && isMissedByWalk(root, path, paths) ? [path] : []),
    ...inFile(path ?? project?.name ?? 'fence', text),
    ...Object.entries(project?.files ?? {}).flatMap(([name, content]) => inFile(name, content)),
    ...namedIn(JSON.stringify(project?.compilerOptions ?? {}), root, root, paths),
  ]
  return [...new Set(reached)].sort()
}
