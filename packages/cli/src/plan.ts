/** Which files are read, and where each is written. */

import { fstatSync, readdirSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { LARGEST_BLOCK } from '../../rehype/src/host.js'
import { statOf } from '../../toolchains/src/project/files.js'
import { ignoredUnder } from '../../toolchains/src/project/ignored.js'
import { isInside, upFrom } from '../../toolchains/src/project/paths.js'
import { isBinary, isPicture, planSite, readmeIn, type Site } from './browse/site.js'
import { kindOf } from './convert.js'
import { identityOf } from './files.js'
import { describeFailure } from './report.js'
import { type Flags, STDIN, UsageError } from './usage.js'

export interface Plan {
  jobs: Job[]
  /** With `--browse`. */
  site?: Site
}

export interface Job {
  input: string
  /** Standard output without it. */
  output?: string
  /** It is the one input, so passing it over would do nothing at all. */
  isAlone?: boolean
  /** Why it cannot be done. */
  problem?: string
  /** The files that it included when it was last carried out. */
  includes?: string[]
}

/** A built site is served whole, `.well-known` included. */
export function isPassedOver(name: string, { site }: Flags): boolean {
  return site ? name === '.git' : name === 'node_modules' || name.startsWith('.')
}

interface Walk {
  flags: Flags
  visited: Set<string | undefined>
  isIgnored?: (path: string, isFolder: boolean) => boolean
}

function walk(folder: string, jobs: Job[], how: Walk): void {
  const { flags, visited, isIgnored } = how
  // Links may lead in a circle, and the output may lie inside an input.
  const identity = identityOf(statOf(folder))
  if (visited.has(identity)) return
  visited.add(identity)
  try {
    for (const name of readdirSync(folder).sort()) {
      const input = join(folder, name)
      const stats = isPassedOver(name, flags) ? undefined : statOf(input)
      if (!stats || isIgnored?.(resolve(input), stats.isDirectory())) continue
      if (stats.isDirectory()) walk(input, jobs, how)
      else if (stats.isFile()) jobs.push({ input })
    }
  } catch (error) {
    jobs.push({ input: folder, problem: `cannot read it: ${describeFailure(error)}` })
  }
  visited.delete(identity)
}

function commonFolder(folders: string[]): string {
  const above = upFrom(folders[0] as string)
  return above.find((shared) => folders.every((folder) => isInside(shared, folder))) ?? (above.at(-1) as string)
}

function outputName(path: string, flags: Flags): string {
  const kind = kindOf(path, flags)
  return kind === 'html' || kind === 'picture' || flags.site
    ? path
    : `${kind === 'markdown' ? path.replace(/\.[^.]+$/, '') : path}.html`
}

const isFolder = (path: string): boolean => path !== STDIN && statOf(path)?.isDirectory() === true

/** The folder that all inputs share. */
export function topOf(inputs: string[]): string {
  const present = inputs.filter((input) => statOf(input))
  return commonFolder(
    (present.length > 0 ? present : inputs).map((input) => resolve(isFolder(input) ? input : dirname(input))),
  )
}

export function plan(inputs: string[], flags: Flags): Plan {
  const outDir = flags['out-dir']
  if (!outDir && !flags.check && inputs.some(isFolder)) throw new UsageError('A folder needs --out-dir.')
  const outIdentity = outDir ? identityOf(statOf(outDir)) : undefined
  if (outIdentity && inputs.some((input) => identityOf(statOf(input)) === outIdentity)) {
    throw new UsageError('--out-dir is one of the inputs, which would be overwritten. Name another folder.')
  }
  const root = topOf(inputs)
  const met: Job[] = flags.browse ? readmeIn(root).map((input) => ({ input })) : []
  const isIgnoredInRoot = flags.browse ? ignoredUnder(root) : undefined
  for (const input of inputs) {
    // A folder that is named is wanted, even if it is ignored.
    const isIgnored =
      resolve(input) !== root && isIgnoredInRoot?.(resolve(input), true)
        ? ignoredUnder(resolve(input))
        : isIgnoredInRoot
    if (isFolder(input)) walk(input, met, { flags, visited: new Set([outIdentity]), isIgnored })
    else met.push({ input, isAlone: inputs.length === 1 })
  }
  const jobs = [...new Map(met.map((job) => [resolve(job.input), job])).values()]
  const hasPage = (input: string): boolean => {
    const stats = statOf(input)
    return stats?.isFile() === true && stats.size <= LARGEST_BLOCK && !isPicture(input) && !isBinary(input)
  }
  const site = flags.browse ? planSite(jobs.map(({ input }) => input).filter(hasPage), root, flags.title) : undefined
  for (const job of jobs) {
    const inTree = statOf(job.input) ? relative(root, job.input) : basename(job.input)
    const name = site?.entries.get(resolve(job.input))?.page ?? outputName(inTree, flags)
    job.output = outDir ? join(outDir, name) : flags.output
  }
  if (!flags.check) guardOutputs(jobs, flags)
  return { jobs, site }
}

function guardOutputs(jobs: Job[], flags: Flags): void {
  const inputs = new Set(jobs.map(({ input }) => identityOf(input === STDIN ? fstatSync(0) : statOf(input))))
  const writers = new Map<string, string>()
  for (const job of jobs) {
    if (!job.output) continue
    const existing = statOf(job.output)
    const rival = writers.get(job.output)
    if (existing?.isFile() && inputs.has(identityOf(existing))) {
      if (!flags['out-dir'])
        throw new UsageError(`${job.output} is the input, and would be overwritten. Name another output.`)
      job.problem ??= `its output ${job.output} is an input, and would be overwritten`
    } else if (rival) job.problem ??= `its output ${job.output} is also that of ${rival}. Rename one of them`
    else writers.set(job.output, job.input)
  }
}
