/** Rebuilds what changes, until the process is stopped. */
import { basename, resolve } from 'node:path'
import { watch as watchPaths } from 'chokidar'
import { build, type Run } from './build.js'
import { isPassedOver, plan } from './plan.js'
import { describeFailure, say } from './report.js'

/** Editors save in several steps, and Chokidar drops a change within 50 ms of the last. */
const SETTLE_MS = 100

export async function watch(inputs: string[], run: Run): Promise<void> {
  const named = new Set(inputs.map((input) => resolve(input)))
  const outDir = run.flags['out-dir'] && resolve(run.flags['out-dir'])
  const ignored = (path: string): boolean =>
    !named.has(resolve(path)) && (isPassedOver(basename(path), run.flags) || resolve(path) === outDir)
  const watcher = watchPaths([...named], { ignored, ignoreInitial: true })
  const changed = new Set<string>()
  let timer: NodeJS.Timeout | undefined

  async function rebuild(): Promise<void> {
    const planned = plan(inputs, run.flags)
    const jobs = planned.filter((job) => changed.has(resolve(job.input)))
    changed.clear()
    if (jobs.length > 0) await build(jobs, { ...run, planned })
  }

  const complain = (error: unknown): void => say(`codenotes: ${describeFailure(error)}`)
  // Watching starts first, so that a change during the first build is not lost.
  let queue = new Promise<void>((ready) => watcher.once('ready', () => ready())).then(async () => {
    await build(run.planned, run)
    say('Watching for changes. Press Ctrl+C to stop.')
  })
  watcher.on('error', complain).on('all', (event, path) => {
    if (event !== 'add' && event !== 'change') return
    changed.add(resolve(path))
    clearTimeout(timer)
    timer = setTimeout(() => {
      queue = queue.then(rebuild).catch(complain)
    }, SETTLE_MS)
  })
  await queue
}
