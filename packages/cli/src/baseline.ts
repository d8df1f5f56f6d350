/** The baseline across a whole run: the documents that are gone, and `--update-baseline`. */
import { existsSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { type Baseline, loadChecks } from '../../rehype/src/host.js'
import { realPathOf, statOf } from '../../toolchains/src/project/files.js'
import { isInside } from '../../toolchains/src/project/paths.js'
import { identityOf } from './files.js'
import { count, describeFailure, say } from './report.js'
import type { Run } from './run.js'
import { UsageError } from './usage.js'

/** Before any work is done. A JSON file that is only met in a folder may be the baseline. */
export async function expectBaseline({ settings, flags, planned, inputs }: Run): Promise<void> {
  const path = settings.examples?.baseline
  if (!path) return
  const identity = identityOf(statOf(path))
  const isIt = (other: string | undefined): boolean =>
    other !== undefined &&
    (resolve(other) === path || (identity !== undefined && identityOf(statOf(other)) === identity))
  const name = relative('.', path)
  if (!flags.check && planned.some(({ output }) => isIt(output)))
    throw new UsageError(`${name} is the baseline, and would be overwritten. Name another output.`)
  if (!flags['update-baseline']) (await loadChecks()).readBaseline(path)
  else if (
    isIt(flags.config) ||
    planned.some(({ input }) => isIt(input) && (inputs.includes(input) || !/\.json$/i.test(input)))
  )
    throw new UsageError(`${name} is an input, and would be overwritten. Name another baseline.`)
}

/** `known` has the documents that were read. Gives the number of warnings, or nothing if the file cannot be written. */
export async function settleBaseline(known: Baseline, { settings, inputs, planned }: Run): Promise<number | undefined> {
  const { baseline: path, updatesBaseline } = settings.examples ?? {}
  if (!path) return 0
  const { readBaseline, writeBaseline } = await loadChecks()
  const name = relative('.', path)
  let old: Baseline = new Map()
  try {
    old = readBaseline(path)
  } catch (error) {
    if (!updatesBaseline) throw error
    // A manual may show its baseline, but any other file that it includes is not ours to replace.
    const identity = identityOf(statOf(path))
    const reader = planned.find(
      ({ includes }) => identity && includes?.some((each) => identityOf(statOf(each)) === identity),
    )
    if (reader) {
      say(`${name}: error: cannot write it: it is included by ${reader.input}`)
      return undefined
    }
    if (existsSync(path)) say(`${name}: note: It could not be read, so none of its entries is kept.`)
  }
  const folders = inputs.filter((input) => statOf(input)?.isDirectory()).map((input) => realPathOf(resolve(input)))
  const gone = [...old.keys()].filter((each) => folders.some((folder) => isInside(folder, each)) && !existsSync(each))
  if (!updatesBaseline) {
    for (const each of gone)
      say(
        `${name}: warning: It lists ${relative('.', each)}, which is gone. Run \`--update-baseline\`. [stale-baseline]`,
      )
    return gone.length
  }
  const baseline = new Map([...old, ...known])
  for (const each of gone) baseline.delete(each)
  try {
    writeBaseline(path, baseline)
  } catch (error) {
    say(`${name}: error: cannot write it: ${describeFailure(error)}`)
    return undefined
  }
  say(`${name} lists ${count([...baseline.values()].flat().length, 'error')}.`)
  return 0
}
