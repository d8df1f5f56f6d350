/** The plugin's options, from `--config` and `--theme`. */

import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { configure, OPTIONS, OptionError, type Options, type PluginSettings } from '../../rehype/src/host.js'
import { LANGUAGES } from '../../toolchains/src/languages/index.js'
import { isInside } from '../../toolchains/src/project/paths.js'
import { decode } from '../../util/src/encoding.js'
import { suggest } from '../../util/src/suggest.js'
import { isRecord } from '../../util/src/values.js'
import { topOf } from './plan.js'
import { describeFailure } from './report.js'
import { type Flags, UsageError } from './usage.js'

async function readConfig(path: string): Promise<Options> {
  let options: unknown
  try {
    const { text = '' } = decode(readFileSync(path)) ?? {}
    options = /\.[cm]?[jt]s$/i.test(path) ? (await import(pathToFileURL(resolve(path)).href)).default : JSON.parse(text)
  } catch (error) {
    throw new UsageError(`${path}: cannot read the options: ${describeFailure(error)}`)
  }
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    throw new UsageError(`${path}: expected an object of options, as JSON or as the default export.`)
  }
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name))
  if (unknown) throw new UsageError(`${path}: unknown option \`${unknown}\`. ${suggest(unknown, OPTIONS)}`)
  return options
}

/**
 * The configuration's own come later, and so win under any alias. A family is named by its first member alone, so that
 * the configuration's options for that reach the others.
 */
function withPresets<T>(own: Record<string, T> | undefined): Record<string, T | true> | undefined {
  // One of the wrong kind stays, and gets its error.
  if (own !== undefined && !isRecord(own)) return own
  const names = LANGUAGES.flatMap(({ fileTypes, isFamily }) =>
    Object.keys(fileTypes).slice(0, isFamily ? 1 : undefined),
  )
  return { ...Object.fromEntries(names.map((lang) => [lang, true as const])), ...own }
}

export async function loadSettings(flags: Flags, inputs: string[]): Promise<PluginSettings> {
  const { config, theme, include, hovers, examples, baseline, browse } = flags
  const options = { ...(config ? await readConfig(config) : {}) }
  if (include) options.include = include
  const optionalLanguages = LANGUAGES.flatMap(({ fileTypes, isOptional }) =>
    isOptional ? Object.keys(fileTypes) : [],
  ).filter((lang) => options.hovers?.servers?.[lang] === undefined)
  if (hovers) options.hovers = { ...options.hovers, servers: withPresets(options.hovers?.servers) }
  if (examples) {
    const languages = withPresets(options.examples?.languages)
    options.examples = { ...options.examples, languages, ...(baseline && { baseline }) }
  }
  if (flags['update-baseline'] && !options.examples?.baseline)
    throw new UsageError('--update-baseline needs a file: give --baseline, or set `examples.baseline`.')
  const findsProjects = browse && options.hovers?.root === undefined
  if (browse && options.hovers) {
    // A tree that lies elsewhere is a project of its own.
    const top = topOf(inputs)
    const root = isInside('.', top) ? '.' : top
    options.hovers = { root, definitions: true, ...options.hovers }
  }
  if (theme) {
    const [light, dark, extra] = theme.split(',').map((name) => name.trim())
    if (extra !== undefined) throw new UsageError('--theme takes one name, or two as LIGHT,DARK.')
    options.theme = light
    options.themes = dark === undefined ? undefined : { light, dark }
  }
  try {
    const settings = configure(options)
    if (hovers && settings.hovers) settings.hovers.optionalLanguages = optionalLanguages
    if (findsProjects && settings.hovers) settings.hovers.findsProjects = true
    if (settings.examples) settings.examples.updatesBaseline = flags['update-baseline']
    return settings
  } catch (error) {
    throw error instanceof OptionError ? new UsageError(error.message) : error
  }
}
