import { resolve } from 'node:path'
import { expectOption, type RenderOptions, type Settings, settle } from '../../core/src/index.js'

export interface Options extends RenderOptions {
  /** `'annotated'` leaves blocks without notes to another highlighter. */
  only?: 'all' | 'annotated'
  /** Languages whose blocks are left to other plugins unless they have notes. Default `['math']`. */
  excludeLangs?: readonly string[]
  /** The folder, or folders, from which a fence may include a file. Without it, no file is read. */
  include?: string | readonly string[]
}

export interface PluginSettings extends Settings {
  onlyAnnotated: boolean
  excludeLangs: string[]
  /** Absolute. */
  include: string[]
  /** For a host that is set to wrap the lines of every block. */
  wraps?: boolean
}

export function settlePlugin(options: Options): PluginSettings {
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
  return {
    include: folders.map((folder) => resolve(folder)),
    ...settle(options),
    onlyAnnotated: only === 'annotated',
    excludeLangs: excludeLangs.map((name) => name.toLowerCase()),
  }
}
