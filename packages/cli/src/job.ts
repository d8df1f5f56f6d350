/** Carries out one job, and reports on it. */
import type { VFileMessage } from 'vfile-message'
import { LARGEST_BLOCK, toOwnMessage, tooLarge, warning } from '../../rehype/src/host.js'
import { type Conversion, convert, kindOf } from './convert.js'
import { type Decoded, decode } from './encoding.js'
import { isFeed } from './feed.js'
import { readInput, writeOutput, writeStdout } from './files.js'
import type { Job } from './plan.js'
import { describeFailure, say, sayMessages } from './report.js'
import { STDIN } from './usage.js'

/** No encoding takes more than four bytes for each of UTF-8's, so a longer source is surely over the limit. */
const LARGEST_SOURCE = 4 * LARGEST_BLOCK + 4

export interface Outcome {
  status: 'done' | 'copied' | 'failed' | 'binary'
  warnings?: number
  hasBlocks?: boolean
}

export async function carryOut(job: Job, context: Omit<Conversion, 'path' | 'bytes' | 'decoded'>): Promise<Outcome> {
  const { flags } = context
  const name = job.input === STDIN ? '<stdin>' : job.input
  if (job.problem) return fail(name, job.problem)
  const kind = kindOf(job.input, flags)
  const most = kind === 'source' && !flags.site ? LARGEST_SOURCE : Infinity
  let doing = 'cannot read it'

  async function write(output: Buffer): Promise<void> {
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
    const { output, messages, hasBlocks } = await convert({ ...context, path: job.input, bytes, decoded })
    if (decoded.guessed) messages.unshift(guessedEncoding(decoded))
    sayMessages(name, decoded.text, messages)
    const warnings = messages.filter((message) => !message.fatal).length
    if (messages.length > (flags.strict ? 0 : warnings)) return { status: 'failed', warnings, hasBlocks }
    await write(output)
    return { status: 'done', warnings, hasBlocks }
  } catch (error) {
    return fail(name, `${doing}: ${describeFailure(error)}`)
  }
}

export function fail(name: string, reason: string): Outcome {
  say(`${name}: error: ${reason}`)
  return { status: 'failed' }
}

function guessedEncoding({ text }: Decoded): VFileMessage {
  const before = text.slice(0, text.search(/[\u0080-\uffff]/)).split(/\r\n?|\n/)
  const at = { line: before.length, column: (before.at(-1) as string).length + 1 }
  return toOwnMessage(
    warning('guessed-encoding', at, 'This file is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.'),
  )
}
