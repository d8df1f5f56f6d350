/** Carries out one job, and reports on it. */
import { type Check, decodeInput, LARGEST_SOURCE } from '../../rehype/src/host.js'
import { isPdf } from './browse/site.js'
import { type Conversion, type Converted, convert, kindOf } from './convert.js'
import { isFeed } from './feed.js'
import { readInput } from './files.js'
import type { Job } from './plan.js'
import { describeFailure, say, sayMessages } from './report.js'
import type { Told } from './told.js'
import { STDIN } from './usage.js'

export interface Outcome {
  status: 'done' | 'copied' | 'failed' | 'binary' | 'passed'
  warnings?: number
  hasBlocks?: boolean
  checks?: Check[]
  known?: Converted['known']
  /** What is to be written. */
  data?: Buffer
}

interface Context extends Omit<Conversion, 'path' | 'bytes' | 'decoded'> {
  told: Told
}

/** Reports on a job and gives its output. That is done in order, while later jobs are already under way. */
export type Finish = () => Outcome

export const nameOf = ({ input }: Job): string => (input === STDIN ? '<stdin>' : input)

export async function startJob(job: Job, context: Context): Promise<Finish> {
  const { flags } = context
  const name = nameOf(job)
  const { problem } = job
  if (problem) return () => fail(name, problem)
  const kind = kindOf(job.input, flags)
  const most = kind === 'source' && !flags.site ? LARGEST_SOURCE : Infinity
  let doing = 'cannot read it'

  function finish({ output, messages, hasBlocks, dependencies, checks, known }: Converted, text: string): Outcome {
    job.includes = [...(dependencies?.keys() ?? [])]
    const news = context.told.news(name, messages)
    sayMessages(name, text, news, dependencies)
    const warnings = news.filter(({ fatal }) => fatal === false).length
    const hasFailed = messages.some(({ fatal }) => fatal || (flags.strict && fatal === false))
    const outcome: Outcome = { status: hasFailed ? 'failed' : 'done', warnings, hasBlocks, checks, known }
    // A site's other pages link to it.
    return hasFailed && !context.entry ? outcome : { ...outcome, data: output }
  }

  try {
    const bytes = await readInput(job.input, most)
    if (kind === 'picture' || (flags.site && kind !== 'html' && !(kind === 'feed' && isFeed(bytes))))
      return () => ({ status: 'copied', data: bytes })
    const decoded = await decodeInput(bytes, { isHtml: kind === 'html' || kind === 'feed', most })
    if (!decoded || (flags.browse && isPdf(decoded.text)))
      return () => (job.isAlone ? fail(name, 'it is a binary file, not text') : { status: 'binary' })
    if (decoded.isTooLarge) {
      return () => {
        // A tree is shown as it is, and may hold data of any size.
        const fatal = !flags.browse
        sayMessages(
          name,
          '',
          decoded.messages.map((message) => Object.assign(message, { fatal })),
        )
        return { status: fatal || flags.strict ? 'failed' : 'passed', warnings: Number(!fatal) }
      }
    }
    doing = 'cannot render it'
    const converted = await convert({ ...context, path: job.input, bytes, decoded })
    converted.messages.unshift(...decoded.messages)
    return () => finish(converted, decoded.text)
  } catch (error) {
    return () => fail(name, `${doing}: ${describeFailure(error)}`)
  }
}

export function fail(name: string, reason: string): Outcome {
  say(`${name}: error: ${reason}`)
  return { status: 'failed' }
}
