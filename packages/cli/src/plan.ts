/** Which files are read, and where each is written. */
import { fstatSync, readdirSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { kindOf } from './convert.js'
import { identityOf, statOf } from './files.js'
import { describeFailure } from './report.js'
import { type Flags, STDIN, UsageError } from './usage.js'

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

function walk(folder: string, visited: Set<string | undefined>, jobs: Job[], flags: Flags): void {
  // Links may lead in a circle, and the output may lie inside an input.
  const identity = identityOf(statOf(folder))
  if (visited.has(identity)) return
  visited.add(identity)
  try {
    for (const name of readdirSync(folder).sort()) {
      const input = join(folder, name)
      const stats = isPassedOver(name, flags) ? undefined : statOf(input)
      if (stats?.isDirectory()) walk(input, visited, jobs, flags)
      else if (stats?.isFile()) jobs.push({ input })
    }
  } catch (error) {
    jobs.push({ input: folder, problem: `cannot read it: ${describeFailure(error)}` })
  }
  visited.delete(identity)
}

function commonFolder(folders: string[]): string {
  return folders.reduce((common, folder) => {
    let shared = common
    while (relative(shared, folder).split(sep)[0] === '..') shared = dirname(shared)
    return shared
  })
}

function outputName(path: string, flags: Flags): string {
  const kind = kindOf(path, flags)
  return kind === 'html' || flags.site ? path : `${kind === 'markdown' ? path.replace(/\.[^.]+$/, '') : path}.html`
}

export function plan(inputs: string[], flags: Flags): Job[] {
  const outDir = flags['out-dir']
  const isFolder = (path: string): boolean => path !== STDIN && statOf(path)?.isDirectory() === true
  if (!outDir && !flags.check && inputs.some(isFolder)) throw new UsageError('A folder needs --out-dir.')
  const outIdentity = outDir ? identityOf(statOf(outDir)) : undefined
  if (outIdentity && inputs.some((input) => identityOf(statOf(input)) === outIdentity)) {
    throw new UsageError('--out-dir is one of the inputs, which would be overwritten. Name another folder.')
  }
  const met: Job[] = []
  for (const input of inputs) {
    if (isFolder(input)) walk(input, new Set([outIdentity]), met, flags)
    else met.push({ input, isAlone: inputs.length === 1 })
  }
  const jobs = [...new Map(met.map((job) => [resolve(job.input), job])).values()]
  const present = inputs.filter((input) => statOf(input))
  const root = commonFolder(
    (present.length > 0 ? present : inputs).map((input) => resolve(isFolder(input) ? input : dirname(input))),
  )
  for (const job of jobs) {
    const inTree = statOf(job.input) ? relative(root, job.input) : basename(job.input)
    job.output = outDir ? join(outDir, outputName(inTree, flags)) : flags.output
  }
  if (!flags.check) guardOutputs(jobs, flags)
  return jobs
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
