/** Which tsconfig gives its options to a file, or to a fence. */
import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig'
import { readText } from '../../../../util/src/platform.js'
import { once } from '../../../../util/src/remember.js'
import { writeWhole } from '../../project/files.js'
import { upFrom } from '../../project/paths.js'
import { makeScratch, removeFolder, SNIPPET } from '../../project/scratch.js'

export const CONFIGS = ['tsconfig.json', 'jsconfig.json']

export interface Tsconfig extends TsConfigResult {
  holds(path: string): boolean
}

export interface Choice {
  /** The one that a server finds first, on its way up from the file. */
  nearest: Tsconfig
  /** The one whose options count. Of several, only those count on which all agree. */
  sources: [Tsconfig, ...Tsconfig[]]
}

/** Where a project's main code may lie. */
const USUAL_FILES = ['src', 'source', 'lib', 'app'].flatMap((folder) =>
  [SNIPPET, 'main', 'index'].map((name) => `${folder}/${name}.ts`),
)
const FOR_TOOLS = /\b(?:node|spec|tests?|vitest|e2e|eslint|storybook)\b/

/** Where what it extends is missing, as before a framework has generated that, hovers go by the rest. */
function parseLeniently(path: string): TsConfigResult['config'] {
  try {
    return parseTsconfig(path)
  } catch {
    const copy = join(makeScratch(), 'tsconfig.json')
    try {
      writeWhole(copy, readText(path).replaceAll('"extends"', '"unextended"'))
      const config = parseTsconfig(copy)
      // `paths` would lead from the copy's folder. The server reads those of the original.
      return { ...config, compilerOptions: { ...config.compilerOptions, paths: undefined } }
    } catch {
      return {}
    } finally {
      removeFolder(dirname(copy))
    }
  }
}

function read(path: string): Tsconfig {
  const config = parseLeniently(path)
  if (basename(path) === 'jsconfig.json') config.compilerOptions = { allowJs: true, ...config.compilerOptions }
  const matches = createFilesMatcher({ path, config }, true)
  return { path, config, holds: (file) => matches(file) !== undefined }
}

/** It has no files, and only lists other projects. */
const isSolution = ({ config: { files, include, references } }: Tsconfig): boolean =>
  Boolean(references?.length && (files ?? include)) && !files?.length && !include?.length

export const referencesOf = ({ path, config }: Tsconfig): string[] =>
  [config.references ?? []]
    .flat()
    .map((reference) => String(reference?.path))
    .map((to) => resolve(dirname(path), to, to.endsWith('.json') ? '' : 'tsconfig.json'))

/** Reads each once, so it lasts no longer than a server does. */
export class Tsconfigs {
  private readonly known = new Map<string, Tsconfig>()

  /** Nothing if no tsconfig includes the file. */
  holding(file: string, isJavaScript: boolean): Choice | undefined {
    const above = this.above(dirname(file), isJavaScript)
    const holder = above.flatMap((each) => this.withReferences(each)).find(({ holds }) => holds(file))
    return holder && { nearest: above[0] as Tsconfig, sources: [holder] }
  }

  /** For a text in `folder` that is none of a project's files. The order of `references` does not matter. */
  forFolder(folder: string, isJavaScript: boolean): Choice | undefined {
    const [nearest] = this.above(folder, isJavaScript)
    if (!nearest) return undefined
    const rank = ({ path }: Tsconfig): string => `${Number(FOR_TOOLS.test(basename(path)))}${path}`
    const referred = this.withReferences(nearest)
      .filter((each) => each !== nearest && !isSolution(each))
      .sort((a, b) => (rank(a) < rank(b) ? -1 : 1))
    const home = dirname(nearest.path)
    const here = join(folder, `${SNIPPET}.ts`)
    const main = USUAL_FILES.map((name) => join(home, name))
    const usual = isSolution(nearest) ? main : main.filter(nearest.holds)
    // Beside the tsconfig lie the configurations of tools, which are not what a manual is about.
    const [holder] = (folder === home ? [...usual, here] : [here, ...usual]).flatMap((file) =>
      [nearest, ...referred].filter(({ holds }) => holds(file)),
    )
    if (holder) return { nearest, sources: [holder] }
    const [first, ...rest] = referred
    const hasOptions = Object.keys(nearest.config.compilerOptions ?? {}).length > 0
    return { nearest, sources: first && isSolution(nearest) && !hasOptions ? [first, ...rest] : [nearest] }
  }

  /** The nearest first. */
  private above(folder: string, isJavaScript: boolean): Tsconfig[] {
    const names = isJavaScript ? CONFIGS.toReversed() : CONFIGS
    return this.existing(upFrom(folder).flatMap((each) => names.map((name) => join(each, name))))
  }

  private withReferences(top: Tsconfig): Tsconfig[] {
    const all = new Set([top])
    for (const each of all) for (const referred of this.existing(referencesOf(each))) all.add(referred)
    return [...all]
  }

  private existing(paths: string[]): Tsconfig[] {
    return paths.filter(existsSync).map((path) => once(this.known, path, () => read(path)))
  }
}
