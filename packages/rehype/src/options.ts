import { resolve } from 'node:path'
import {
  expectOption,
  type Mistake,
  RENDER_OPTIONS,
  type RenderOptions,
  type RenderSettings,
  resolveOptions,
  unknownOptions,
} from '../../core/src/index.js'

/** The options of the plugin, and of the hosts' adapters. */
export interface Options extends RenderOptions {
  /** `'annotated'` leaves blocks without notes to another highlighter. Default `'all'`. */
  only?: 'all' | 'annotated'
  /** Languages whose blocks are left to other plugins unless they have notes. Default `['math']`. */
  excludeLangs?: readonly string[]
  /** The folder, or folders, from which a fence may include a file. Without it, no file is read. */
  include?: string | readonly string[]
}

export interface PluginSettings extends RenderSettings {
  onlyAnnotated: boolean
  excludeLangs: string[]
  /** Absolute. */
  include: string[]
  /** For a host that is set to wrap the lines of every block. */
  wraps?: boolean
  /** Expressive Code is the site's highlighter, so its fences were written for that. */
  besideExpressiveCode?: boolean
}

export const OPTIONS = [...RENDER_OPTIONS, 'only', 'excludeLangs', 'include']

/** Throws an `OptionError`. With `warn`, warnings about the options are printed now, and not with the first document. */
export function configure(options: Options, warn?: (text: string) => void): PluginSettings {
  const { only = 'all', excludeLangs = ['math'] } = options
  expectOption('only', only === 'all' || only === 'annotated', '"all" or "annotated"')
  expectOption(
    'excludeLangs',
    Array.isArray(excludeLangs) && excludeLangs.every((name) => typeof name === 'string'),
    'an array of language names',
  )
  const folders = [options.include ?? []].flat()
  expectOption(
    'include',
    folders.every((folder) => folder && typeof folder === 'string'),
    'the path of a folder, or an array of them',
  )
  const settings = resolveOptions(options)
  const warnings = [...unknownOptions(options, OPTIONS), ...settings.warnings]
  if (warn) printOnce(warnings, warn)
  return {
    include: folders.map((folder) => resolve(folder)),
    ...settings,
    warnings: warn ? [] : warnings,
    onlyAnnotated: only === 'annotated',
    excludeLangs: excludeLangs.map((name) => name.toLowerCase()),
  }
}

const printed = new Set<string>()

/** A host may set the plugin up anew for every document. */
export function printOnce(warnings: Mistake[], print: (text: string) => void): void {
  for (const { reason } of warnings) {
    if (!printed.has(reason)) print(reason)
    printed.add(reason)
  }
}
