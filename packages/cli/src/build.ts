/** Carries out jobs. One that fails never stops the others. */

import { dirname, extname, join, relative, resolve, sep } from 'node:path'
import type { Element } from 'hast'
import {
  assetNames,
  type Check,
  inlineAssets,
  linkedAssets,
  type PluginSettings,
  readAsset,
} from '../../rehype/src/host.js'
import { describeChecks } from './checks.js'
import { identityOf, statOf, writeOutput } from './files.js'
import { carryOut, fail } from './job.js'
import type { Job } from './plan.js'
import { count, describeFailure, progress, say } from './report.js'
import type { Flags } from './usage.js'

export interface Run {
  flags: Flags
  settings: PluginSettings
  /** All jobs, also when only some are carried out. */
  planned: Job[]
}

export async function build(jobs: Job[], run: Run): Promise<boolean> {
  const { flags, settings } = run
  const outDir = flags['out-dir']
  const inputs = new Set(run.planned.map((job) => resolve(job.input)))
  const totals = { done: 0, copied: 0, failed: 0, binary: 0, warnings: 0 }
  const checks: Check[] = []
  const told = new Set<string>()
  let linksAssets = false
  let hasBlocks = false

  function assetsFor({ output }: Job): Element[] {
    if (!outDir || !output) return inlineAssets(settings)
    linksAssets = true
    return linkedAssets(`${relative(dirname(output), outDir).replaceAll(sep, '/') || '.'}/`, settings)
  }

  /** A link to a Markdown file among the inputs leads to its page. */
  function relink({ input }: Job, href: string): string {
    const [, path = '', rest = ''] = /^([^:?#]+\.(?:md|markdown))([?#].*)?$/i.exec(href) ?? []
    const isBuilt = outDir && path && inputs.has(resolve(dirname(input), unescapePath(path)))
    return isBuilt ? `${path.slice(0, -extname(path).length)}.html${rest}` : href
  }

  const batch = { blocks: [] }
  const isBatch = Boolean(outDir || flags.check || flags.watch)
  for (const [index, job] of jobs.entries()) {
    if (isBatch || settings.hovers) progress(`[${index + 1}/${jobs.length}] ${job.input}`)
    const outcome = await carryOut(job, {
      flags,
      settings,
      told,
      batch,
      assets: () => assetsFor(job),
      relink: (href) => relink(job, href),
    })
    totals[outcome.status]++
    totals.warnings += outcome.warnings ?? 0
    for (const check of outcome.checks ?? []) checks.push(check)
    hasBlocks ||= outcome.hasBlocks === true
  }
  const isEmptySite = flags.site === true && !hasBlocks && jobs.length === run.planned.length
  if (isEmptySite) {
    totals.warnings++
    say('codenotes: warning: No code block in this site could be taken, so nothing has changed. [no-blocks]')
  }
  const hasAssets = flags.check || !linksAssets || writeAssets(run)
  if (isBatch) {
    const rest = [
      totals.copied > 0 && !flags.check && `${totals.copied} copied`,
      totals.failed > 0 && `${totals.failed} failed`,
      totals.binary > 0 && `${count(totals.binary, 'binary file')} passed over`,
      totals.warnings > 0 && count(totals.warnings, 'warning'),
    ]
    say([`${count(totals.done, 'file')} ${flags.check ? 'checked' : 'written'}`, ...rest.filter(Boolean)].join(', '))
  }
  if (flags.check && settings.hovers) say(describeChecks(checks))
  return totals.failed === 0 && hasAssets && !(isEmptySite && flags.strict)
}

function unescapePath(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

function writeAssets({ flags, settings, planned }: Run): boolean {
  return assetNames(settings).every((name) => {
    const path = join(flags['out-dir'] as string, name)
    const existing = identityOf(statOf(path))
    try {
      if (existing && planned.some(({ input }) => identityOf(statOf(input)) === existing))
        throw new Error('it is an input')
      writeOutput(path, readAsset(name))
      return true
    } catch (error) {
      fail(path, `cannot write it: ${describeFailure(error)}`)
      return false
    }
  })
}
