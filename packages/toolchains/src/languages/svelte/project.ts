/**
 * The server writes into `node_modules`, and runs Vite's configuration, whose plugins write more. So it works in a
 * mirror. There each tsconfig also takes in the fence, and the components that would have no options otherwise.
 */
import { existsSync, renameSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { createFilesMatcher, parseTsconfig } from 'get-tsconfig'
import { groupBy } from '../../../../util/src/group.js'
import { once } from '../../../../util/src/remember.js'
import { entriesIn, statOf, writeWhole } from '../../project/files.js'
import { mirror, mirroredPath } from '../../project/mirror.js'
import { isInside, isOwnFile, upFrom } from '../../project/paths.js'
import { SNIPPET } from '../../project/scratch.js'
import { isReadable } from '../typescript/project.js'
import { CONFIGS } from '../typescript/tsconfig.js'

const RUN_CONFIG = /^(?:svelte|vite)\.config\./

/** The nearest to `folder`. */
export const configFor = (folder: string): string | undefined =>
  upFrom(folder)
    .flatMap((each) => CONFIGS.map((name) => join(each, name)))
    .find(existsSync)

/** `folder`, and those in it that hold neither packages, nor git's data, nor the mirror. */
function foldersIn(folder: string, top: string): string[] {
  const inner = entriesIn(folder).filter((entry) => entry.isDirectory() && !/^(?:node_modules|\.git)$/.test(entry.name))
  return folder === dirname(top) ? [] : [folder, ...inner.flatMap(({ name }) => foldersIn(join(folder, name), top))]
}

/** Sources are copied, since a plugin may generate them, and Node runs a link's target where that lies. */
function wayFor(path: string, workspace: string): 'link' | 'copy' | undefined {
  const name = basename(path)
  // Tools keep their own files under such names. SvelteKit 3 generates `$app`.
  if (basename(dirname(path)) === 'node_modules' && name !== '.bin')
    return name.startsWith('.') ? undefined : name === '$app' ? 'copy' : 'link'
  const isSource = isInside(workspace, path) ? name.endsWith('.svelte') || isReadable(name) : RUN_CONFIG.test(name)
  return name === '.svelte-kit' || (isSource && statOf(path)?.isFile()) ? 'copy' : 'link'
}

/** A tsconfig may leave its components to one that it refers to, as Vite's does. That has to lie in `folders`. */
function homeOf(path: string, components: string[], folders: string[]): string {
  const referred = (parseTsconfig(path).references ?? [])
    .map(({ path: to }) => resolve(dirname(path), to, to.endsWith('.json') ? '' : 'tsconfig.json'))
    .filter((each) => folders.includes(dirname(each)) && existsSync(each))
  // The matcher knows only TypeScript's extensions.
  const scripts = [...components, join(dirname(path), 'src/App.svelte')].map((each) => `${each}.ts`)
  const hasAny = (each: string): boolean =>
    scripts.some(createFilesMatcher({ path: each, config: parseTsconfig(each) }))
  return [path, ...referred].find(hasAny) ?? path
}

/** In the mirror, the tsconfig at `path` gives its place to one that extends it and also has `components`. */
function adopt(top: string, path: string, components: string[]): void {
  const { files, include, references } = parseTsconfig(path)
  const ours = mirroredPath(top, path)
  const moved = `${ours}.${SNIPPET}.json`
  const config = {
    extends: moved,
    files: [...(files ?? []), ...components.map((each) => mirroredPath(top, each))],
    include: files || include ? undefined : ['**/*'],
    references,
  }
  renameSync(ours, moved)
  writeWhole(ours, JSON.stringify(config))
}

/** Gives what is wrong with each tsconfig that cannot be read. The server would go on without its options. */
export function mirrorProject(top: string, workspace: string, fence: string): Map<string, string> {
  const inside = foldersIn(workspace, top)
  const folders = [...inside, ...upFrom(dirname(fence))]
  const packages = folders.map((folder) => join(folder, 'node_modules')).filter(existsSync)
  mirror(top, new Set([...folders, ...packages]), (path) => wayFor(path, workspace))
  writeWhole(mirroredPath(top, fence), '')

  const files = inside.flatMap((folder) => entriesIn(folder).map(({ name }) => join(folder, name)))
  const components = [fence, ...files.filter((path) => path.endsWith('.svelte') && isOwnFile(workspace, path))]
  const [homes, errors] = [new Map<string, string[]>(), new Map<string, string>()]
  for (const [path, own] of groupBy(components, (each) => configFor(dirname(each)))) {
    if (!path) continue
    try {
      once(homes, homeOf(path, own, inside), () => []).push(...own)
    } catch (error) {
      errors.set(path, (error as Error).message)
    }
  }
  for (const [home, own] of homes) adopt(top, home, own)
  return errors
}
