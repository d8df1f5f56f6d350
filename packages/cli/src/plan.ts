/** Which files are read, and where each is written. */

import { fstatSync, readdirSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { statOf } from '../../toolchains/src/project/files.js'
import { isInside, upFrom } from '../../toolchains/src/project/paths.js'
import { planSite, readmesIn, type Site } from './browse/site.js'
import { kindOf } from './convert.js'
import { identityOf } from './files.js'
import type { Omission } from './private/omissions.js'
import { Privacy, type Reason } from './private/privacy.js'
import { describeFailure } from './report.js'
import { RECORD, readRecord } from './stale/record.js'
import { type Flags, STDIN, UsageError } from './usage.js'

export interface Plan {
  jobs: Job[]
  /** With `--browse`. */
  site?: Site
  privacy?: Privacy
  /** What was met, and is left out. */
  omissions: Omission[]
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
  /** The files that earlier builds wrote into the folders met so far. */
  built: Set<string>
  admits(input: string): boolean
}

function walk(folder: string, jobs: Job[], how: Walk): void {
  const { flags, visited, built, admits } = how
  // Links may lead in a circle, and the output may lie inside an input.
  const identity = identityOf(statOf(folder))
  if (visited.has(identity)) return
  visited.add(identity)
  // An earlier site is no source, and may hold the pages of files that are now private.
  const earlier = flags.browse ? readRecord(folder).flatMap(({ files }) => files) : []
  for (const { name } of earlier) built.add(join(folder, name))
  if (earlier.length > 0) built.add(join(folder, RECORD))
  try {
    for (const name of readdirSync(folder).sort()) {
      const input = join(folder, name)
      const stats = isPassedOver(name, flags) || built.has(input) ? undefined : statOf(input)
      if (!stats || !admits(input)) continue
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

/** From the second build on, a shell's `*` names the site too. It must not change the folder that the inputs share. */
export function withoutEarlierSite(inputs: string[], { browse, 'out-dir': outDir }: Flags): string[] {
  if (!browse || !outDir || !statOf(join(outDir, RECORD))) return inputs
  const others = inputs.filter((input) => identityOf(statOf(input)) !== identityOf(statOf(outDir)))
  const isBeside = others.length > 0 && !others.some((input) => isInside(resolve(outDir), resolve(input)))
  return isBeside ? others : inputs
}

export function plan(inputs: string[], flags: Flags): Plan {
  const outDir = flags['out-dir']
  if (!outDir && !flags.check && inputs.some(isFolder)) throw new UsageError('A folder needs --out-dir.')
  const outIdentity = outDir ? identityOf(statOf(outDir)) : undefined
  if (outIdentity && inputs.some((input) => identityOf(statOf(input)) === outIdentity)) {
    throw new UsageError('--out-dir is one of the inputs, which would be overwritten. Name another folder.')
  }
  const root = topOf(inputs)
  // A built site is copied whole, and one file that is named alone is wanted wherever it lies.
  const isGuarded = flags.browse || (outDir && !flags.site && (inputs.length > 1 || inputs.some(isFolder)))
  const privacy = isGuarded
    ? new Privacy(
        root,
        inputs.map((input) => resolve(input)),
      )
    : undefined
  const whyLeftOut = (path: string): Reason | undefined =>
    flags.browse ? privacy?.whyLeftOut(path) : privacy?.whyLinkIsLeftOut(path, (name) => isPassedOver(name, flags))
  const omissions = new Map<string, Omission>()
  function admits(input: string, isNamed = false): boolean {
    const path = resolve(input)
    const reason = whyLeftOut(path)
    if (reason && (isNamed || !omissions.has(path))) omissions.set(path, { input, reason, isNamed })
    return !reason
  }

  const front = flags.browse ? readmesIn(root).find((input) => admits(input)) : undefined
  const met: Job[] = front ? [{ input: front }] : []
  for (const input of inputs) {
    // One that is missing gets its error.
    if (statOf(input) && !admits(input, true)) continue
    if (isFolder(input)) walk(input, met, { flags, visited: new Set([outIdentity]), built: new Set(), admits })
    else met.push({ input, isAlone: inputs.length === 1 })
  }
  const jobs = [...new Map(met.map((job) => [resolve(job.input), job])).values()]
  const files = jobs.map(({ input }) => input).filter((input) => statOf(input)?.isFile())
  const site = privacy && flags.browse ? planSite(files, root, flags.title, privacy) : undefined
  function nameOf(input: string): string {
    if (!statOf(input)) return outputName(basename(input), flags)
    const path = resolve(input)
    if (!site) return outputName(relative(root, path), flags)
    return site.entries.get(path)?.page ?? site.placeOf(kindOf(path, flags) === 'picture' ? path : `${path}.html`)
  }
  for (const job of jobs) job.output = outDir ? join(outDir, nameOf(job.input)) : flags.output
  if (!flags.check) guardOutputs(jobs, flags)
  return { jobs, site, privacy, omissions: [...omissions.values()] }
}

function guardOutputs(jobs: Job[], flags: Flags): void {
  const inputs = new Set(jobs.map(({ input }) => identityOf(input === STDIN ? fstatSync(0) : statOf(input))))
  const writers = new Map<string, string>()
  for (const job of jobs) {
    if (!job.output || (flags['out-dir'] && !statOf(job.input))) continue
    const existing = statOf(job.output)
    const rival = writers.get(job.output)
    if (existing?.isFile() && inputs.has(identityOf(existing))) {
      if (!flags['out-dir'])
        throw new UsageError(`${job.output} is the input, and would be overwritten. Name another output.`)
      job.problem ??= `its output ${job.output} is an input, and would be overwritten`
    } else if (rival) job.problem ??= `its output ${job.output} is also that of ${rival}. Rename one of them`
    else writers.set(job.output, job.input)
  }
  if (!flags['out-dir']) return
  // All the files in a folder would be lost to one page that has its name.
  const folders = new Set([...writers.keys()].flatMap((output) => upFrom(dirname(output))))
  for (const job of jobs)
    if (job.output && folders.has(job.output))
      job.problem ??= `its output ${job.output} is also a folder. Rename one of them`
}
