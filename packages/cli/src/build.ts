/** Carries out jobs. One that fails never stops the others. */
import { dirname, extname, join, relative, resolve, sep } from 'node:path'
import type { Element } from 'hast'
import type { VFileMessage } from 'vfile-message'
import { LARGEST_BLOCK, type Mistake, toMessage, tooLarge, warning } from '../../core/src/index.js'
import { assetNames, inlineAssets, linkedAssets, readAsset } from '../../rehype/src/assets.js'
import type { PluginSettings } from '../../rehype/src/options.js'
import { convert, kindOf } from './convert.js'
import { type Decoded, decode } from './encoding.js'
import { identityOf, readInput, statOf, writeOutput, writeStdout } from './files.js'
import type { Job } from './plan.js'
import { count, describeFailure, progress, say, sayMessages } from './report.js'
import { type Flags, STDIN } from './usage.js'

/** No encoding takes more than four bytes for each of UTF-8's, so a longer source is surely over the limit. */
const LARGEST_SOURCE = 4 * LARGEST_BLOCK + 4

type Outcome = 'done' | 'failed' | 'passed over'

export interface Run {
  flags: Flags
  settings: PluginSettings
  /** All jobs, also when only some are carried out. */
  planned: Job[]
}

export async function build(jobs: Job[], run: Run): Promise<boolean> {
  const { flags } = run
  const outputs = new Map(run.planned.map((job) => [resolve(job.input), job.output]))
  const totals = { done: 0, failed: 0, 'passed over': 0, warnings: 0 }
  let linksAssets = false

  function assetsFor({ output }: Job): Element[] {
    if (!flags['out-dir'] || !output) return inlineAssets(run.settings)
    linksAssets = true
    return linkedAssets(`${relative(dirname(output), flags['out-dir']).replaceAll(sep, '/') || '.'}/`, run.settings)
  }

  /** A link to a Markdown file among the inputs leads to its page. */
  function relink({ input }: Job, href: string): string {
    const [, path = '', rest = ''] = /^([^:?#]+\.(?:md|markdown))([?#].*)?$/i.exec(href) ?? []
    const isBuilt = flags['out-dir'] && path && outputs.has(resolve(dirname(input), unescapePath(path)))
    return isBuilt ? `${path.slice(0, -extname(path).length)}.html${rest}` : href
  }

  async function carryOut(job: Job): Promise<Outcome> {
    const name = job.input === STDIN ? '<stdin>' : job.input
    let doing = 'cannot read it'
    try {
      if (job.problem) return fail(name, job.problem)
      const kind = kindOf(job.input, flags)
      const bytes = await readInput(job.input, kind === 'source' ? LARGEST_SOURCE : Infinity)
      const decoded = decode(bytes, kind === 'html')
      if (!decoded)
        return job.found || run.planned.length > 1 ? 'passed over' : fail(name, 'it is a binary file, not text')
      doing = 'cannot render it'
      const { output, messages } =
        kind === 'source' && bytes.length > LARGEST_SOURCE
          ? { output: bytes, messages: [place(tooLarge())] }
          : await convert({
              path: job.input,
              decoded,
              flags,
              settings: run.settings,
              assets: () => assetsFor(job),
              relink: (href) => relink(job, href),
            })
      if (decoded.guessed) messages.unshift(guessedEncoding(decoded))
      sayMessages(name, decoded.text, messages)
      totals.warnings += messages.filter((message) => !message.fatal).length
      if (messages.some((message) => message.fatal || flags.strict) || output === bytes) return 'failed'
      doing = `cannot write ${job.output ?? 'to standard output'}`
      if (!flags.check) await (job.output ? writeOutput(job.output, output) : writeStdout(output))
      return 'done'
    } catch (error) {
      return fail(name, `${doing}: ${describeFailure(error)}`)
    }
  }

  const isBatch = Boolean(flags['out-dir'] || flags.check || flags.watch)
  for (const [index, job] of jobs.entries()) {
    if (isBatch) progress(`[${index + 1}/${jobs.length}] ${job.input}`)
    totals[await carryOut(job)]++
  }
  const hasAssets = flags.check || !linksAssets || writeAssets(run)
  if (isBatch) {
    const rest = [
      totals.failed > 0 && `${totals.failed} failed`,
      totals['passed over'] > 0 && `${count(totals['passed over'], 'binary file')} passed over`,
      totals.warnings > 0 && count(totals.warnings, 'warning'),
    ]
    say([`${count(totals.done, 'file')} ${flags.check ? 'checked' : 'written'}`, ...rest.filter(Boolean)].join(', '))
  }
  return totals.failed === 0 && hasAssets
}

function fail(name: string, reason: string): 'failed' {
  say(`${name}: error: ${reason}`)
  return 'failed'
}

function place(mistake: Mistake): VFileMessage {
  return toMessage(mistake, mistake, undefined)
}

function unescapePath(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

function guessedEncoding({ text }: Decoded): VFileMessage {
  const before = text.slice(0, text.search(/[\u0080-\uffff]/)).split(/\r\n?|\n/)
  const at = { line: before.length, column: (before.at(-1) as string).length + 1 }
  return place(
    warning('guessed-encoding', at, 'This file is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.'),
  )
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
