/** The options of the common steps, joined with those of the features. */

import { IS_BROWSER } from '../../util/src/platform.js'
import { START, warning } from './base/mistakes.js'
import { type ExampleOptions, resolveExamplesOption } from './settings/examples.js'
import { OptionError } from './settings/expect.js'
import { type CommonOptions, resolveCommonOptions } from './settings/options.js'
import { type HoverOptions, resolveHoversOption } from './settings/servers.js'
import type { ToolSettings } from './settings/tools.js'

/** Options for rendering a block. */
export interface RenderOptions extends CommonOptions {
  /** Hovers from language servers. Off by default. */
  hovers?: HoverOptions
  /** Fails the build where an example does not compile. Off by default. */
  examples?: ExampleOptions
}

export type RenderSettings = ToolSettings

export const RENDER_OPTIONS = Object.keys({
  theme: 0,
  themes: 0,
  defaultColor: 0,
  langs: 0,
  langAlias: 0,
  defaultLanguage: 0,
  transformers: 0,
  hookForms: 0,
  defaultMeta: 0,
  notations: 0,
  popover: 0,
  markup: 0,
  columns: 0,
  onError: 0,
  cache: 0,
  labels: 0,
  hovers: 0,
  examples: 0,
} satisfies Record<keyof RenderOptions, 0>)

/** They need a disk, or other programs. */
const NODE_ONLY = ['hovers', 'examples', 'include', 'cache']

export function resolveOptions(options: RenderOptions): RenderSettings {
  const refused =
    IS_BROWSER &&
    Object.entries(options).find(([name, value]) => NODE_ONLY.includes(name) && value && value.length !== 0)
  if (refused)
    throw new OptionError(`Option \`${refused[0]}\` needs Node, and cannot be used in a browser. Leave it out.`)
  const settings = resolveCommonOptions(options)
  const hovers = resolveHoversOption(options.hovers, settings)
  const examples = resolveExamplesOption(options.examples, hovers, settings)
  if (examples?.checkers.size === 0)
    settings.warnings.push(warning('unchecked-example', START, 'Option `examples` lists no `languages` to check.'))
  return { ...settings, hovers, examples }
}
