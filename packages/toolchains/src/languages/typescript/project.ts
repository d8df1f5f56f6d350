/**
 * TypeScript applies a tsconfig only to files that it includes, and before 7 only to those on disk. So a text is given
 * as a file in a mirror of the project, with a tsconfig of ours.
 */
import { dirname, join, resolve } from 'node:path'
import { statOf, writeWhole } from '../../project/files.js'
import { mirror, mirroredPath } from '../../project/mirror.js'
import { upFrom } from '../../project/paths.js'
import { SNIPPET } from '../../project/scratch.js'
import { nodeDeclarations } from './node.js'
import { configFor } from './options.js'
import type { Choice } from './tsconfig.js'

/** What one mirror holds. */
export interface Layout {
  choice: Choice | undefined
  /** Where our files lie. */
  folder: string
  /** The text of each, by its path from `folder`. */
  files: Record<string, string>
  overrides: Record<string, unknown>
  declaresNode: boolean
}

const ENDINGS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs', 'd.ts', 'd.mts', 'd.cts']

/** No two share a stem, or TypeScript would take one for the other's output. */
export const placeholderFor = (ending: string): string => `${SNIPPET}_${ending.replace('.', '')}.${ending}`

/** Empty files, in whose place a text can be opened. */
export const PLACEHOLDERS = Object.fromEntries(ENDINGS.map((ending) => [placeholderFor(ending), '']))

/** Windows may have to copy what it cannot link, so the mirror takes no other file. */
export const isReadable = (path: string): boolean => /\.(?:[cm]?[jt]sx?|json)$/.test(path)

/** Packages and imported files may lie above the root, as in a monorepo, so each folder up there is mirrored too. */
export function mirrorProject(top: string, { choice, folder, files, overrides, declaresNode }: Layout): void {
  const toMirror = (path: string): string => mirroredPath(top, path)
  const all = { ...files, ...(declaresNode && { [`${SNIPPET}_node.d.ts`]: nodeDeclarations(folder) }) }
  const texts = new Map(Object.entries(all).map(([name, text]) => [resolve(folder, name), text]))
  const scripts = [...texts.keys()].filter((path) =>
    (overrides.allowJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/).test(path),
  )
  // Ours lies beside the one that it extends, since `types` are looked for from there. The nearest refers to it.
  const [source] = choice?.sources.length === 1 ? choice.sources : [choice?.nearest]
  const ours = join(source ? dirname(source.path) : folder, 'tsconfig.json')
  const nearest = choice ? join(dirname(choice.nearest.path), 'tsconfig.json') : ours
  texts.set(nearest, JSON.stringify({ files: [], references: [{ path: toMirror(ours) }] }))
  texts.set(ours, JSON.stringify(configFor({ choice, folder, files: scripts, overrides }, toMirror)))

  const folders = new Set([...texts.keys()].flatMap((path) => upFrom(dirname(path))))
  // Before any link is made, so that nothing is written through one.
  for (const [path, text] of texts) if (!folders.has(path)) writeWhole(toMirror(path), text)
  mirror(top, folders, (path) =>
    !texts.has(path) && (isReadable(path) || statOf(path)?.isDirectory()) ? 'link' : undefined,
  )
}
