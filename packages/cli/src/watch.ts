/** Rebuilds what changes, until the process is stopped. */
import { type Stats, watchFile } from 'node:fs'
import { basename, resolve } from 'node:path'
import { watch as watchPaths } from 'chokidar'
import { usesTools } from '../../rehype/src/host.js'
import { readmesIn } from './browse/site.js'
import { build } from './build.js'
import { kindOf } from './convert.js'
import { isPassedOver, type Job, type Plan, plan, topOf } from './plan.js'
import { describeFailure, say } from './report.js'
import type { Run } from './run.js'

/** Editors save in several steps, and Chokidar drops a change within 50 ms of the last. */
const DEBOUNCE_MS = 100
const POLL_MS = 500

export async function watch(run: Run): Promise<void> {
  const { inputs } = run
  const top = topOf(inputs)
  const named = new Set([...inputs, ...(run.site ? readmesIn(top) : [])].map((input) => resolve(input)))
  let { site, privacy } = run
  const outDir = run.flags['out-dir'] && resolve(run.flags['out-dir'])
  function ignored(given: string, stats?: Stats): boolean {
    const path = resolve(given)
    if (named.has(path) || (run.site && basename(path) === '.gitignore')) return false
    // A build's folder may hold more files than can be watched.
    if (stats?.isDirectory() && site && !site.entries.has(path) && privacy?.whyLeftOut(path)) return true
    return isPassedOver(basename(path), run.flags) || path === outDir
  }
  const watcher = watchPaths([...named], { ignored, ignoreInitial: true })
  const changed = new Set<string>()
  const includes = new Map<string, string[]>()
  // Apart, since the folders of included files may lie where inputs are passed over.
  const folders = run.settings.include
  const isHidden = (path: string): boolean =>
    !folders.includes(resolve(path)) && (isPassedOver(basename(path), {}) || resolve(path) === outDir)
  const watchers = [watcher, ...folders.map((folder) => watchPaths(folder, { ignored: isHidden, ignoreInitial: true }))]
  const lists = site ? (privacy?.lists ?? []) : []
  const namesOf = (jobs: Job[]): string => jobs.map(({ input }) => input).join('\n')
  const polled = new Set<string>()
  let listed = ''
  let timer: NodeJS.Timeout | undefined

  /** For git's lists and a site's attachments, which may lie where nothing else is watched, or not be there yet. */
  function poll(paths: string[]): void {
    for (const path of paths) {
      if (!polled.has(path))
        watchFile(path, { interval: POLL_MS }, (now, before) => now.mtimeMs !== before.mtimeMs && onChange(path))
      polled.add(path)
    }
  }

  async function buildAndWatch(jobs: Job[], { jobs: planned, ...rest }: Plan): Promise<void> {
    const own = new Set(planned.map(({ input }) => resolve(input)))
    const onPublished = (paths: string[]): void => poll(paths.filter((path) => !own.has(path)))
    // What a document included before is still read, though it is not built now.
    for (const job of planned) job.includes = includes.get(job.input)
    await build(jobs, { ...run, ...rest, planned, onPublished })
    listed = namesOf(planned)
    for (const { input, includes: paths = [] } of planned) includes.set(input, paths)
  }

  async function rebuild(): Promise<void> {
    const anew = plan(inputs, run.flags)
    const planned = anew.jobs
    const isChanged = ({ input }: Job): boolean =>
      [resolve(input), ...(includes.get(input) ?? [])].some((path) => changed.has(path))
    // Any source may be one that another's hovers or check depend on.
    const isAll =
      usesTools(run.settings) && planned.some((job) => isChanged(job) && kindOf(job.input, run.flags) === 'source')
    // Each page of a site lists the others.
    const hasNewTree = anew.site && namesOf(planned) !== listed
    // A file that is now ignored may be no input, and yet be shown in a page or a hover.
    const hasNewRules =
      anew.site && [...changed].some((path) => basename(path) === '.gitignore' || lists.includes(path))
    const jobs = isAll || hasNewTree || hasNewRules ? planned : planned.filter(isChanged)
    const hasNewExtras = hasNewTree || [...changed].some((path) => polled.has(path))
    changed.clear()
    const unwatched = hasNewRules ? anew.site?.folders.filter(({ path }) => !site?.entries.has(path)) : undefined
    site = anew.site
    privacy = anew.privacy
    // A folder that was ignored has not been watched.
    if (unwatched?.length) watcher.add(unwatched.map(({ path }) => path))
    if (jobs.length > 0 || hasNewExtras) await buildAndWatch(jobs, anew)
  }

  const complain = (error: unknown): void => say(`codenotes: ${describeFailure(error)}`)
  // Watching starts first, so that a change during the first build is not lost.
  const ready = watchers.map((each) => new Promise<void>((done) => each.once('ready', () => done())))
  let queue = Promise.all(ready).then(async () => {
    await buildAndWatch(run.planned, { ...run, jobs: run.planned })
    say('Watching for changes. Press Ctrl+C to stop.')
  })
  function onChange(path: string): void {
    changed.add(resolve(path))
    clearTimeout(timer)
    timer = setTimeout(() => {
      queue = queue.then(rebuild).catch(complain)
    }, DEBOUNCE_MS)
  }
  for (const each of watchers)
    each.on('error', complain).on('add', onChange).on('change', onChange).on('unlink', onChange)
  poll(lists)
  await queue
}
