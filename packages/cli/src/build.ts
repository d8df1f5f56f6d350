/** Carries out jobs. One that fails never stops the others. */

import { dirname, relative, resolve, sep } from 'node:path'
import type { Element } from 'hast'
import { assetsFor, type Baseline, type Check } from '../../rehype/src/host.js'
import { realPathOf } from '../../toolchains/src/project/files.js'
import { settleBaseline } from './baseline.js'
import { openSite } from './browse/build.js'
import { withBrowseAssets } from './browse/index.js'
import { sayChecks } from './checks.js'
import { type Finish, type Outcome, startJob } from './job.js'
import { linkToPage } from './links.js'
import type { Job } from './plan.js'
import { sayOmissions, sayUntracked } from './private/omissions.js'
import { count, progress, say } from './report.js'
import type { Extra, Run } from './run.js'
import { inTurn, isBatch } from './schedule.js'
import { Told } from './told.js'
import { Writer } from './writer.js'

export async function build(jobs: Job[], given: Run): Promise<boolean> {
  // A fence may not include what the site leaves out.
  const run = given.site ? { ...given, settings: { ...given.settings, isPrivate: given.site.isPrivate } } : given
  const { flags, settings } = run
  const outDir = flags['out-dir']
  const assets = assetsFor(settings)
  const inputs = new Set(run.planned.map((job) => resolve(job.input)))
  const totals = { done: 0, copied: 0, failed: 0, binary: 0, passed: 0, warnings: 0 }
  const checks: Check[] = []
  const known: Baseline = new Map()
  const told = new Told()
  const writer = new Writer(run)
  const earlyWarnings = sayOmissions(run.omissions, run.planned.length === 0)
  let linksAssets = false
  let hasBlocks = false

  function headFor(output: string | undefined): Element[] {
    if (!outDir || !output) return assets.inline()
    linksAssets = true
    const base = `${relative(dirname(output), outDir).replaceAll(sep, '/') || '.'}/`
    return run.site ? withBrowseAssets(assets.linked(base), base) : assets.linked(base)
  }

  const site = run.site && (await openSite(run.site, jobs, run, headFor))
  const batch = { blocks: [] }
  const start = (job: Job): Promise<Finish> =>
    startJob(job, {
      flags,
      settings,
      told,
      batch,
      assets: () => headFor(job.output),
      relink: (href) => (outDir ? linkToPage(href, job.input, inputs) : href),
      ...site?.contextFor(job),
    })

  async function complete(job: Job, outcome: Outcome): Promise<void> {
    const { status, isWritten } = await writer.writeJob(job, outcome)
    if (!isWritten) site?.onUnwritten(job)
    totals[status]++
  }

  const waiting: [Job, Outcome][] = []
  for await (const [job, finish] of inTurn(site?.jobs ?? jobs, start, run)) {
    const outcome = finish()
    if (writer.mustWait(job)) waiting.push([job, outcome])
    else await complete(job, outcome)
    totals.warnings += outcome.warnings ?? 0
    for (const check of outcome.checks ?? []) checks.push(check)
    if (outcome.known) known.set(realPathOf(resolve(job.input)), outcome.known)
    hasBlocks ||= outcome.hasBlocks === true
  }
  writer.protectIncluded()
  for (const [job, outcome] of waiting) await complete(job, outcome)
  const { extras = new Map<string, Extra>(), warnings: siteWarnings = 0 } = site?.close() ?? {}
  told.close()
  const runWarnings = earlyWarnings + siteWarnings
  const staleCount = await settleBaseline(known, run)
  totals.warnings += runWarnings + (staleCount ?? 0)
  const isEmptySite = flags.site === true && !hasBlocks && jobs.length === run.planned.length
  if (isEmptySite) {
    totals.warnings++
    say('codenotes: warning: No code block in this site could be taken, so nothing has changed. [no-blocks]')
  }
  for (const name of linksAssets || site ? assets.names : [])
    extras.set(name, { sources: [], make: () => assets.read(name) })
  const isComplete = writer.close(extras)
  progress('')
  if (isBatch(run)) {
    const rest = [
      totals.copied > 0 && !flags.check && `${totals.copied} copied`,
      totals.failed > 0 && `${totals.failed} failed`,
      totals.binary > 0 && `${count(totals.binary, 'binary file')} passed over`,
      totals.warnings > 0 && count(totals.warnings, 'warning'),
    ]
    say([`${count(totals.done, 'file')} ${flags.check ? 'checked' : 'written'}`, ...rest.filter(Boolean)].join(', '))
  }
  if (site) {
    const { published } = writer
    sayUntracked(published.filter((path) => run.privacy?.isUntracked(path)).map((path) => relative('.', path)))
    run.onPublished?.(published)
  }
  sayChecks(checks, run)
  const isWarned = isEmptySite || runWarnings > 0 || Boolean(staleCount)
  return totals.failed === 0 && isComplete && staleCount !== undefined && !(isWarned && flags.strict)
}
