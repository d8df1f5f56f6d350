/**
 * TypeScript applies a tsconfig only to files that it includes, and before 7 only to those on disk. So fences are
 * given as files in a mirror of the project, whose tsconfig extends the project's.
 */
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { parseTsconfig, type TsConfigJson } from 'get-tsconfig'
import { readText } from '../../../../util/src/platform.js'
import type { Setup } from '../../lsp/preset.js'
import type { FenceProject } from '../../lsp/types.js'
import { statOf, writeWhole } from '../../project/files.js'
import { findPackage } from '../../project/find.js'
import { mirror, mirroredPath, mirrorIn } from '../../project/mirror.js'
import { upFrom } from '../../project/paths.js'
import { type Folders, makeScratch, removeFolder, SNIPPET } from '../../project/scratch.js'

const EXTENSIONS = ['ts', 'tsx', 'js', 'jsx']
export const CONFIGS = ['tsconfig.json', 'jsconfig.json']

const nameOf = (extension: string): string => `${SNIPPET}_${extension}.${extension}`

/** Windows may have to copy what it cannot link, so the mirror takes no other file. */
export const isReadable = (path: string): boolean => /\.(?:[cm]?[jt]sx?|json)$/.test(path)

/** Where what it extends is missing, as before a framework has generated that, the server goes by the rest. So do we. */
function readConfig(path: string): TsConfigJson {
  try {
    return parseTsconfig(path)
  } catch {
    const copy = join(makeScratch(), 'tsconfig.json')
    try {
      writeWhole(copy, readText(path).replaceAll('"extends"', '"unextended"'))
      return parseTsconfig(copy)
    } catch {
      return {}
    } finally {
      removeFolder(dirname(copy))
    }
  }
}

/** A tsconfig with no files of its own, as Vite makes them, leaves its options to the first that it refers to. */
export function projectConfig(root: string): string | undefined {
  const path = CONFIGS.map((name) => join(root, name)).find(existsSync)
  const { files, include = [], references } = path ? readConfig(path) : {}
  const referred = files?.length === 0 && include.length === 0 ? references?.[0]?.path : undefined
  return referred ? resolve(root, referred.endsWith('.json') ? referred : join(referred, 'tsconfig.json')) : path
}

function configFor(root: string, files: string[], own: object): object {
  const base = projectConfig(root)
  const usual = {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    jsx: 'preserve',
    types: findPackage('@types/node', root) ? ['node'] : [],
  }
  // Each fence is a module, so that its names meet no global ones. An example need not use all that it declares.
  const forFences = {
    allowJs: true,
    moduleDetection: 'force',
    noUnusedLocals: false,
    noUnusedParameters: false,
    composite: false,
    skipLibCheck: false,
  }
  return { extends: base, compilerOptions: { ...(!base && usual), ...forFences, ...own }, files }
}

/** Packages and imported files may lie above the root, as in a monorepo, so each folder up there is mirrored too. */
function mirrorProject(top: string, root: string, { files, compilerOptions }: Omit<FenceProject, 'name'>): void {
  const scripts = Object.keys(files).filter((name) => /\.[cm]?[jt]sx?$/.test(name))
  const all = { ...files, 'tsconfig.json': JSON.stringify(configFor(root, scripts, compilerOptions)) }
  const texts = new Map(Object.entries(all).map(([name, text]) => [resolve(root, name), text]))
  const folders = new Set([...texts.keys()].flatMap((path) => upFrom(dirname(path))))
  // Before any link is made, so that nothing is written through one.
  for (const [path, text] of texts) if (!folders.has(path)) writeWhole(mirroredPath(top, path), text)
  mirror(top, folders, (path) =>
    !texts.has(path) && (isReadable(path) || statOf(path)?.isDirectory()) ? 'link' : undefined,
  )
}

/** Plain fences share one mirror. One with files or options of its own gets another, which lasts until the next. */
export function fencePathsIn({ root, scratch }: Folders): Setup['fencePath'] {
  const files = Object.fromEntries(EXTENSIONS.map((extension) => [nameOf(extension), '']))
  mirrorProject(mirrorIn(scratch), root, { files, compilerOptions: {} })
  let last: { key: string; top: string } | undefined
  return (extension, count, { project }) => {
    if (!project) return mirroredPath(mirrorIn(scratch), join(root, nameOf(extension)))
    const key = JSON.stringify([project.files, project.compilerOptions])
    if (last?.key !== key) {
      if (last) removeFolder(last.top)
      last = { key, top: mirrorIn(scratch, count) }
      mirrorProject(last.top, root, project)
    }
    return mirroredPath(last.top, resolve(root, project.name))
  }
}
