/** How many jobs are under way at once, and the progress that is shown meanwhile. */
import { resolve } from 'node:path'
import { usesTools } from '../../rehype/src/host.js'
import { untilQueued } from '../../toolchains/src/project/queued.js'
import { countChecks } from './checks.js'
import type { Finish } from './job.js'
import type { Job } from './plan.js'
import { progress, pulse } from './report.js'
import type { Run } from './run.js'

/** A server works on the next files while we render this one. */
const MOST_AT_ONCE = 4
/** A compiler takes the examples of many files in one call. */
const MOST_CHECKED_AT_ONCE = 256
/** Between two lines of progress in a log. Most builds end before their first. */
const PULSE_MS = { check: 5000, build: 10_000 }

export const isBatch = ({ flags }: Run): boolean => Boolean(flags['out-dir'] || flags.check || flags.watch)

type Start = (job: Job) => Promise<Finish>

/** How a server words an answer can depend on what it was asked before. So no job may reach it before an earlier one. */
function withoutOvertaking(start: Start): Start {
  let queued = Promise.resolve()
  return (job) => {
    const finish = queued.then(() => start(job))
    queued = queued.then(() => untilQueued(resolve(job.input), finish))
    return finish
  }
}

/** Gives each job with the way to finish it, in order. */
export async function* inTurn(jobs: Job[], start: Start, run: Run): AsyncGenerator<[Job, Finish]> {
  const { settings } = run
  const started: Promise<Finish>[] = []
  const atOnce = settings.examples ? MOST_CHECKED_AT_ONCE : settings.hovers ? MOST_AT_ONCE : 1
  const begin = run.site && !settings.examples ? withoutOvertaking(start) : start
  let status = ''
  const checked = await countChecks(run)
  const stopPulse = checked
    ? pulse(() => `${status}, ${checked()}`, PULSE_MS.check)
    : isBatch(run) && pulse(() => status, PULSE_MS.build)
  try {
    for (const [index, job] of jobs.entries()) {
      status = `[${index + 1}/${jobs.length}] ${job.input}`
      if (isBatch(run) || usesTools(settings)) progress(status)
      started.push(...jobs.slice(index + started.length, index + atOnce).map(begin))
      yield [job, await (started.shift() as Promise<Finish>)]
    }
  } finally {
    if (stopPulse) stopPulse()
  }
}
