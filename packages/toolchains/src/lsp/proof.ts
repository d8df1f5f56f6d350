/** Gives a server texts that are wrong on purpose, to see that it finds errors and how it reports them. */
import { once } from '../../../util/src/remember.js'
import type { Goal, Pace } from './pace.js'
import type { Fallback, Preset } from './preset.js'
import { FailedProof, type FileType, type Query, type Reply, type Server } from './types.js'

/** Wrong in nearly any language. Put after a fence, it stands in for a known error, but proves nothing. */
const NONSENSE = '\n) ] } = = : ( "\n'
const EXEMPT =
  "does not check an included file: it missed an error that was put in the file's place. See that the project's configuration neither ignores the file nor turns checks off."

interface Opener {
  open(query: Query, file: FileType, goal: Goal, fallback?: Fallback): Promise<Reply>
  /** Keeps a failure from before the author's first text. Gives the first such. */
  noteFailure(failure: string | undefined): string | undefined
}

/** A text with an error, and the way to open it. */
interface Sample {
  query: Query
  file: FileType
  fallback?: Fallback
}

const withText = ({ lang, timeout }: Query, text: string): Query => ({
  lang,
  text,
  positions: [],
  isCheck: true,
  timeout,
})

export class Prover {
  /** By language: its known error, if the server has found it. */
  private readonly proofs = new Map<string, Promise<Sample | undefined>>()
  /** One in which the server has found an error, and from which its pace is known. */
  private control: Sample | undefined
  private hasTriedNonsense = false

  /** There is no `pace` for a preset's server. */
  constructor(
    private readonly server: Server,
    private readonly preset: Preset,
    private readonly fallbacks: Fallback[],
    private readonly pace: Pace | undefined,
    private readonly session: Opener,
  ) {}

  /** Before the first check in a language, the server has to find that language's known error. */
  async check(query: Query, file: FileType): Promise<Reply> {
    const { lang, path } = query
    const proof = await once(this.proofs, lang, () => this.prove(query, file))
    const sample = { query, file, fallback: path ? undefined : proof?.fallback }
    const reply = await (this.pace ? this.checkByPace(sample, this.pace) : this.open(sample, 'check'))
    if (proof && path && this.preset.exemptsFiles && reply.isChecked && reply.errors.length === 0) {
      reply.isChecked = await this.findsError({ query: { ...proof.query, path }, file }, 'errors')
      if (!reply.isChecked) reply.failure = EXEMPT
    }
    return this.pace && !proof ? { ...reply, isUnproven: true } : reply
  }

  private open({ query, file, fallback }: Sample, goal: Goal): Promise<Reply> {
    return this.session.open(query, file, goal, fallback)
  }

  private async findsError(sample: Sample, goal: Goal): Promise<boolean> {
    return (await this.open(sample, goal)).errors.length > 0
  }

  /** Finds the way to open a fence in which the server reports the known error. */
  private async prove(first: Query, file: FileType): Promise<Sample | undefined> {
    const { preset, server, session } = this
    const text = server.knownError ?? preset.knownError?.[first.lang]
    if (text === undefined) return undefined
    // Another command is not held to the preset's error, but a script that starts the preset's server finds it.
    const isRequired = server.knownError !== undefined || !preset.isForeign
    let failure: string | undefined
    for (const fallback of [{}, ...this.fallbacks]) {
      const sample = { query: withText(first, text), file, fallback }
      const reply = await this.open(sample, isRequired ? 'errors' : 'check')
      failure = session.noteFailure(reply.failure)
      if (reply.errors.length === 0) continue
      if (this.pace) await this.study(sample)
      return sample
    }
    if (!isRequired) return undefined
    const own = server.knownError === undefined ? '' : 'its `knownError` is an error and no warning, that '
    const cause = failure
      ? `It ${failure} Mend that`
      : `See that ${own}the project's configuration and the server's \`settings\` leave its checks on, and that it is up to date`
    const slow =
      this.pace && !failure ? ' If it is only slow, raise `examples.timeout` or CODENOTES_SERVER_TIMEOUT.' : ''
    throw new FailedProof(
      `reported no error in a ${first.lang} example that is wrong on purpose, so it would pass broken examples too. ${cause}, or turn its checks off, by \`diagnostics\` or in \`examples.languages\`.${slow}`,
    )
  }

  /** Times a wrong text now that the server has loaded, and then counts the pushes for a right one. */
  private async study(wrong: Sample, goal: Goal = 'errors'): Promise<void> {
    if (this.control || !(await this.findsError(wrong, goal))) return
    this.control = wrong
    await this.open({ ...wrong, query: withText(wrong.query, '') }, 'habit')
  }

  private async tryNonsense({ query, file }: Sample): Promise<void> {
    this.hasTriedNonsense = true
    await this.study({ query: withText(query, query.text + NONSENSE), file }, 'trial')
  }

  private async checkByPace(sample: Sample, pace: Pace): Promise<Reply> {
    const wasTried = this.hasTriedNonsense || this.control !== undefined
    const started = performance.now()
    const reply = await this.checkOnce(sample, pace)
    const waited = performance.now() - started
    if (reply.errors.length > 0)
      await this.study({ ...sample, query: withText(sample.query, sample.query.text) }, 'check')
    if (reply.errors.length > 0 || reply.failure) return reply
    if (wasTried) return !reply.isChecked && pace.skipsRightTexts ? this.checkOnce(sample, pace) : reply
    // A clean report may be only a first one. A wrong text shows how late the errors come.
    try {
      await this.tryNonsense(sample)
    } catch (thrown) {
      // A crash on our nonsense is not the author's fault.
      if (reply.isChecked && !(thrown instanceof FailedProof)) return reply
      throw thrown
    }
    const wasTooSoon = pace.takeWarning() !== undefined || pace.slowest > waited / 2
    return (reply.isChecked ? wasTooSoon : pace.hasPushed) ? this.checkOnce(sample, pace) : reply
  }

  /** Some servers say nothing of a right text. Silence is a pass if a wrong text, given next, gets its errors sooner. */
  private async checkOnce(sample: Sample, pace: Pace): Promise<Reply> {
    const started = performance.now()
    const reply = await this.open(sample, 'check')
    const waited = performance.now() - started
    if (reply.isChecked || reply.failure || pace.wasBusy || !pace.skipsRightTexts || !this.control) return reply
    return { ...reply, isChecked: (await this.findsError(this.control, 'errors')) && pace.slowest < waited }
  }
}
