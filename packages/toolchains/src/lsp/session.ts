/** One running server, which is shown one text at a time: texts that are open together disturb one another. */

import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, parse, relative, sep } from 'node:path'
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { onExit } from 'signal-exit'
import type { Hover } from 'vscode-languageserver-protocol'
import { isRecord } from '../../../core/src/settings/expect.js'
import { scrubber } from '../project/scrub.js'
import { Client } from './client.js'
import { definitionReader, type Locations } from './definitions.js'
import { diagnose, errorsIn, messageOf } from './diagnostics.js'
import { Failures, WatchedProcess } from './failures.js'
import { readAnswers } from './hovers.js'
import { type Detour, type Preset, type Setup, SNIPPET } from './preset.js'
import { FailedProof, type Question, type Reply, type Server } from './types.js'

/** A server of the user's own need never push diagnostics, so it is not waited for without end. */
const PUSH_WAIT_MS = 5000
const WARM_UP_MS = 500
const EXEMPT =
  "does not check an included file: it missed an error that was put in the file's place. See that the project's configuration neither ignores the file nor turns checks off."
const LEFT_OUT =
  'did not check an example, since it is no part of the build: a constraint leaves it out, or no module names it.'

type FileKind = [extension: string, languageId: string]

function merge(base: object | undefined, own: object | undefined): object {
  const merged: Record<string, unknown> = { ...base }
  for (const [key, value] of Object.entries(own ?? {})) {
    const old = merged[key]
    merged[key] = isRecord(old) && isRecord(value) ? merge(old, value) : value
  }
  return merged
}

const running = new Set<Session>()
onExit(() => {
  for (const session of running) session.end()
})

export class Session {
  private readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), 'codenotes-')))
  private readonly setup: Setup
  private readonly failures: Failures
  private readonly process: WatchedProcess
  private readonly client: Client
  /** By language: how its fences are given so that the server finds their errors. */
  private readonly proven = new Map<string, Promise<Detour>>()
  /** A failure from before the author's first text. It bears on every reply. */
  private standing: string | undefined
  private count = 0

  constructor(
    private readonly server: Server,
    private readonly preset: Preset,
    command: readonly string[],
  ) {
    const { root } = server
    const { scratch } = this
    running.add(this)
    this.setup = preset.setUp?.({ root, scratch }) ?? {}
    this.failures = new Failures(command, preset, scrubber(root, scratch, ''))
    this.process = new WatchedProcess(command, root, { TMPDIR: scratch, ...this.setup.env }, this.failures)
    this.client = new Client(this.process, merge(this.setup.settings, server.settings))
  }

  start(): Promise<void> {
    const { client, setup, server } = this
    return this.process.guard(async () => {
      const folders = [server.root, ...(setup.alsoOpens ? [setup.alsoOpens] : [])]
      await client.initialize(folders, merge(setup.initializationOptions, server.initializationOptions))
      if (this.preset.reportsStatus) await client.until(() => client.isQuiescent)
      this.standing = this.failures.take()
    })
  }

  async ask(question: Question, file: FileKind): Promise<Reply> {
    const { failures, preset } = this
    const { lang, path } = question
    const known = question.isCheck ? preset.knownError?.[lang] : undefined
    const proof = known === undefined ? undefined : { lang, text: known, positions: [], isCheck: true }
    if (proof && !this.proven.has(lang)) this.proven.set(lang, this.prove(proof, file))
    const detour = proof && (await this.proven.get(lang))
    const earlier = failures.take()
    const reply = await this.show(question, file, path ? undefined : detour)
    // An empty text only warms the server up, and nobody reads its reply.
    if (!question.text) this.standing ??= earlier ?? reply.failure
    if (proof && path && preset.exemptsFiles && reply.isChecked && reply.errors.length === 0) {
      reply.isChecked = (await this.show({ ...proof, path }, file)).errors.length > 0
      if (!reply.isChecked) reply.failure = EXEMPT
    }
    const failure = reply.failure ?? earlier ?? this.standing
    return failure ? { ...reply, failure: failures.sentence(failure) } : reply
  }

  end(): void {
    running.delete(this)
    this.process?.end()
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 })
  }

  /** Presets mirror a project under `mirror` or `mirror-2` in the scratch folder, by its whole path. */
  private readonly unmirror = (path: string): string => {
    const [folder = '', ...rest] = relative(this.scratch, path).split(sep)
    return /^mirror(?:-\d+)?$/.test(folder) ? join(parse(this.server.root).root, ...rest) : path
  }

  /** How long to wait for pushed diagnostics. A server that we know always sends them. */
  private patience(): number | undefined {
    const { hasPushed } = this.client
    if (!this.server.command || (this.server.preset && hasPushed)) return undefined
    return hasPushed || this.count === 1 ? PUSH_WAIT_MS : 0
  }

  /** Finds the way to give a fence in which the server reports the known error. */
  private async prove(proof: Question, file: FileKind): Promise<Detour> {
    for (const detour of [{}, ...(this.setup.detours ?? [])]) {
      const { errors, failure } = await this.show(proof, file, detour)
      this.standing ??= failure
      if (errors.length > 0) return detour
    }
    const cause = this.standing
      ? `It ${this.standing} Mend that`
      : "See that the project's configuration and the server's `settings` leave its checks on, and that it is up to date"
    throw new FailedProof(
      `reported no error in a ${proof.lang} example that is wrong on purpose, so it would pass broken examples too. ${cause}, or set \`diagnostics\` to 'ignore'.`,
    )
  }

  private pathFor(question: Question, extension: string, { folder }: Detour): string {
    const { count, server, setup } = this
    if (question.path) return setup.placeOf?.(question.path) ?? question.path
    const name = `${SNIPPET}_${count}.${extension}`
    return folder ? join(folder, name) : (setup.snippet?.(extension, count, question) ?? join(server.root, name))
  }

  /** The `failure` of its reply lacks the server's name. */
  private show(question: Question, [extension, languageId]: FileKind, detour: Detour = {}): Promise<Reply> {
    const { client, failures, preset } = this
    const version = ++this.count
    const opened = this.pathFor(question, extension, detour)
    const uri = pathToFileURL(opened).href
    const textDocument = { uri }
    const scrub = scrubber(this.server.root, this.scratch, question.text)
    return this.process.guard(async () => {
      client.pushed.clear()
      client.finished.length = 0
      await client.notify('textDocument/didOpen', {
        textDocument: { uri, languageId, version, text: question.text + (detour.ending ?? '') },
      })
      const diagnosed = diagnose(client, preset, { uri, version }, this.patience())
      // A server that has checked a text has also loaded what it needs for it.
      if (!preset.answersAtOnce) await diagnosed
      // A refused hover is told, but takes nothing from the check.
      let refusal: string | undefined
      const askAll = (method: string): Promise<unknown[]> =>
        Promise.all(
          question.positions.map((position) =>
            client.attempt(method, { textDocument, position }, ({ message }) => {
              refusal ??= failures.read(message)
            }),
          ),
        )
      const hoverAll = (): Promise<unknown[]> => askAll('textDocument/hover')
      const read = (all: unknown[]): Reply['answers'] =>
        readAnswers(all as (Hover | null)[], this.preset.dialect ?? {}, scrub)
      const [hovers, places, readDiagnostics] = await Promise.all([
        hoverAll(),
        question.wantsDefinitions && client.canDefine ? askAll('textDocument/definition') : undefined,
        diagnosed,
      ])
      let answers = read(hovers)
      // Some answer nothing until they have read their settings.
      if (version === 1 && !this.server.preset && !answers.some(Boolean)) {
        refusal = undefined
        answers = read(await delay(WARM_UP_MS).then(hoverAll))
      }
      // Standard error is a pipe of its own, which may be read a moment later.
      await nextTurn()
      const diagnostics = readDiagnostics()
      const leftOut = diagnostics?.map(messageOf).find((message) => preset.leftOut?.test(message))
      const failure = failures.take() ?? (question.isCheck && leftOut ? LEFT_OUT : undefined)
      await client.notify('textDocument/didClose', { textDocument })
      const counted = (diagnostics ?? []).filter((diagnostic) => question.path || !preset.excuses?.(diagnostic))
      const readDefinition = definitionReader(question, { opened, root: this.server.root, unmirror: this.unmirror })
      const definitions = places?.map((found, index) => readDefinition(found as Locations, answers[index] ?? null))
      const reply = {
        answers,
        definitions,
        errors: errorsIn(counted, scrub),
        isChecked: diagnostics !== undefined && !failure,
      }
      return (failure ?? refusal) ? { ...reply, failure: failure ?? refusal } : reply
    })
  }
}
