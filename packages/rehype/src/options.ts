import { expectOption, type RenderOptions, type Settings, settle } from '../../core/src/index.js'

export interface Options extends RenderOptions {
  /** `'annotated'` leaves blocks without notes to another highlighter. */
  only?: 'all' | 'annotated'
  /** Languages whose blocks are left to other plugins unless they have notes. Default `['math']`. */
  excludeLangs?: readonly string[]
}

export interface PluginSettings extends Settings {
  onlyAnnotated: boolean
  excludeLangs: string[]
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
  return {
    ...settle(options),
    onlyAnnotated: only === 'annotated',
    excludeLangs: excludeLangs.map((name) => name.toLowerCase()),
  }
}
