/** Carries out one job, and reports on it. */
import { type Check, toOwnMessage, tooLarge } from '../../rehype/src/host.js'
import { type Conversion, convert, kindOf } from './convert.js'
import { decode, guessedEncoding, LARGEST_SOURCE } from './encoding.js'
import { isFeed } from './feed.js'
import { readInput, writeOutput, writeStdout } from './files.js'
import type { Job } from './plan.js'
import { describeFailure, progress, say, sayMessages } from './report.js'
import { STDIN } from './usage.js'

export interface Outcome {
  status: 'done' | 'copied' | 'failed' | 'binary'
  warnings?: number
  hasBlocks?: boolean
  checks?: Check[]
}

interface Context extends Omit<Conversion, 'path' | 'bytes' | 'decoded'> {
  /** What has been said of servers in this run. Every file in a server's language would repeat it. */
  told: Set<string>
}

export async function carryOut(job: Job, context: Context): Promise<Outcome> {
  const { flags } = context
  const name = job.input === STDIN ? '<stdin>' : job.input
  if (job.problem) return fail(name, job.problem)
  const kind = kindOf(job.input, flags)
  const most = kind === 'source' && !flags.site ? LARGEST_SOURCE : Infinity
  let doing = 'cannot read it'

  async function write(output: Buffer): Promise<void> {
    progress('')
    doing = `cannot write ${job.output ?? 'to standard output'}`
    if (!flags.check) await (job.output ? writeOutput(job.output, output) : writeStdout(output))
  }

  try {
    const bytes = await readInput(job.input, most)
    if (flags.site && kind !== 'html' && !(kind === 'feed' && isFeed(bytes))) {
      await write(bytes)
      return { status: 'copied' }
    }
    const isTooLarge = bytes.length > most
    const decoded = decode(isTooLarge ? bytes.subarray(0, 4096) : bytes, kind === 'html' || kind === 'feed')
    if (!decoded) return job.isAlone ? fail(name, 'it is a binary file, not text') : { status: 'binary' }
    if (isTooLarge) {
      sayMessages(name, '', [toOwnMessage(tooLarge())])
      return { status: 'failed' }
    }
    doing = 'cannot render it'
    const { output, messages, hasBlocks, dependencies, checks } = await convert({
      ...context,
      path: job.input,
      bytes,
      decoded,
    })
    job.includes = [...(dependencies?.keys() ?? [])]
    if (decoded.guessed) messages.unshift(toOwnMessage(guessedEncoding(decoded)))
    const news = messages.filter(({ ruleId, reason }) => ruleId !== 'server-failed' || !context.told.has(reason))
    for (const { ruleId, reason } of news) if (ruleId === 'server-failed') context.told.add(reason)
    sayMessages(name, decoded.text, news, dependencies)
    const warnings = news.filter((message) => !message.fatal).length
    if (messages.some((message) => message.fatal || flags.strict))
      return { status: 'failed', warnings, hasBlocks, checks }
    await write(output)
    return { status: 'done', warnings, hasBlocks, checks }
  } catch (error) {
    return fail(name, `${doing}: ${describeFailure(error)}`)
  }
}

export function fail(name: string, reason: string): Outcome {
  say(`${name}: error: ${reason}`)
  return { status: 'failed' }
}
