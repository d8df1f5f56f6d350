/** Carries out jobs. One that fails never stops the others. */

import { dirname, extname, join, relative, resolve, sep } from 'node:path'
import type { Element } from 'hast'
import { assetsFor, type Baseline, type Check, usesTools } from '../../rehype/src/host.js'
import { realPathOf, statOf } from '../../toolchains/src/project/files.js'
import { settleBaseline } from './baseline.js'
import { BROWSE_ASSETS, browseAssets, emptyPage, folderPage, pageNamed, settingsFor } from './browse/index.js'
import { isMarkdown, type Site } from './browse/site.js'
import { sayChecks, showProgress } from './checks.js'
import { identityOf, writeOutput } from './files.js'
import { type Finish, fail, startJob } from './job.js'
import { type Page, toPage } from './page.js'
import type { Job } from './plan.js'
import { count, describeFailure, progress, say } from './report.js'
import type { Run } from './run.js'

/** A server works on the next files while we render this one. */
const MOST_AT_ONCE = 4
/** A compiler takes the examples of many files in one call. */
const MOST_CHECKED_AT_ONCE = 256

export async function build(jobs: Job[], run: Run): Promise<boolean> {
  const { flags, settings, site } = run
  const outDir = flags['out-dir']
  const assets = assetsFor(settings)
  const inputs = new Set(run.planned.map((job) => resolve(job.input)))
  const totals = { done: 0, copied: 0, failed: 0, binary: 0, passed: 0, warnings: 0 }
  const checks: Check[] = []
  const known: Baseline = new Map()
  const told = new Set<string>()
  let linksAssets = false
  let hasBlocks = false

  function headFor(output: string | undefined): Element[] {
    if (!outDir || !output) return assets.inline()
    linksAssets = true
    const base = `${relative(dirname(output), outDir).replaceAll(sep, '/') || '.'}/`
    return [...assets.linked(base), ...(site ? browseAssets(base) : [])]
  }

  /** A link to a Markdown file among the inputs leads to its page. In a site, so does one to any file or folder. */
  function relink({ input }: Job, href: string): string {
    const [, path = '', rest = ''] = /^([^:?#]+)([?#].*)?$/.exec(href) ?? []
    if (!outDir || !path) return href
    if (site) return (pageNamed(unescapePath(path), input, site) ?? path) + rest
    const isBuilt = isMarkdown(path) && inputs.has(resolve(dirname(input), unescapePath(path)))
    return isBuilt ? `${path.slice(0, -extname(path).length)}.html${rest}` : href
  }

  const batch = { blocks: [] }
  function start(job: Job): Promise<Finish> {
    const entry = site?.entries.get(resolve(job.input))
    return startJob(job, {
      flags,
      settings: entry ? settingsFor(settings, entry, site as Site) : settings,
      told,
      batch,
      entry,
      assets: () => headFor(job.output),
      relink: (href) => relink(job, href),
    })
  }

  const extras = new Map<string, () => string>()
  const addPage = (name: string, make: () => Page): void => {
    extras.set(name, () => toPage(make(), headFor(join(outDir ?? '', name))))
  }
  const isBatch = Boolean(outDir || flags.check || flags.watch)
  const started: Promise<Finish>[] = []
  const atOnce = settings.examples ? MOST_CHECKED_AT_ONCE : settings.hovers ? MOST_AT_ONCE : 1
  let status = ''
  const stopPulse = await showProgress(() => status, run)
  for (const [index, job] of jobs.entries()) {
    status = `[${index + 1}/${jobs.length}] ${job.input}`
    if (isBatch || usesTools(settings)) progress(status)
    const until = index + atOnce
    started.push(...jobs.slice(index + started.length, until).map(start))
    const finish = await (started.shift() as Promise<Finish>)
    const outcome = await finish()
    const entry = site?.entries.get(resolve(job.input))
    if (entry && !outcome.isWritten && !job.problem) addPage(entry.page, () => emptyPage(entry))
    totals[outcome.status]++
    totals.warnings += outcome.warnings ?? 0
    for (const check of outcome.checks ?? []) checks.push(check)
    if (outcome.known) known.set(realPathOf(resolve(job.input)), outcome.known)
    hasBlocks ||= outcome.hasBlocks === true
  }
  stopPulse()
  const staleCount = await settleBaseline(known, run)
  totals.warnings += staleCount ?? 0
  const isEmptySite = flags.site === true && !hasBlocks && jobs.length === run.planned.length
  if (isEmptySite) {
    totals.warnings++
    say('codenotes: warning: No code block in this site could be taken, so nothing has changed. [no-blocks]')
  }
  for (const folder of site?.folders.filter(({ hasFront }) => !hasFront) ?? [])
    addPage(folder.page, () => folderPage(folder))
  const names = [...(linksAssets || site ? assets.names : []), ...(site ? BROWSE_ASSETS : [])]
  for (const name of names) extras.set(name, () => assets.read(name))
  const hasAssets = flags.check || writeExtras(extras, run)
  progress('')
  if (isBatch) {
    const rest = [
      totals.copied > 0 && !flags.check && `${totals.copied} copied`,
      totals.failed > 0 && `${totals.failed} failed`,
      totals.binary > 0 && `${count(totals.binary, 'binary file')} passed over`,
      totals.warnings > 0 && count(totals.warnings, 'warning'),
    ]
    say([`${count(totals.done, 'file')} ${flags.check ? 'checked' : 'written'}`, ...rest.filter(Boolean)].join(', '))
  }
  sayChecks(checks, run)
  const isWarned = isEmptySite || Boolean(staleCount)
  return totals.failed === 0 && hasAssets && staleCount !== undefined && !(isWarned && flags.strict)
}

function unescapePath(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

/** What no job writes: the assets, and the pages of folders and of files that failed. */
function writeExtras(extras: Map<string, () => string>, { flags, planned }: Run): boolean {
  const inputs = new Set(extras.size > 0 ? planned.map(({ input }) => identityOf(statOf(input))) : [])
  const written = [...extras].map(([name, make]) => {
    const path = join(flags['out-dir'] as string, name)
    const existing = identityOf(statOf(path))
    try {
      if (existing && inputs.has(existing)) throw new Error('it is an input')
      writeOutput(path, make())
      return true
    } catch (error) {
      fail(path, `cannot write it: ${describeFailure(error)}`)
      return false
    }
  })
  return written.every(Boolean)
}
