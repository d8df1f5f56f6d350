/** One running server, which has one text open at a time: texts that are open together disturb one another. */

import { join } from 'node:path'
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { onExit } from 'signal-exit'
import type { Hover } from 'vscode-languageserver-protocol'
import { once } from '../../../util/src/remember.js'
import { isRecord } from '../../../util/src/values.js'
import { makeScratch, removeFolder, SNIPPET } from '../project/scratch.js'
import { type PrivatePaths, scrubber } from '../project/scrub.js'
import { Client } from './client.js'
import { definitionReader, type Locations } from './definitions.js'
import { diagnose, errorsIn, messageOf } from './diagnostics.js'
import { Failures } from './failures.js'
import { readAnswers } from './hovers.js'
import type { Fallback, Preset, Setup } from './preset.js'
import { ServerProcess } from './process.js'
import { FailedProof, type FileType, type Query, type Reply, type Server } from './types.js'

/** A server of the user's own need never push diagnostics, so it is not waited for without end. */
const PUSH_WAIT_MS = 5000
const WARM_UP_MS = 500
const EXEMPT =
  "does not check an included file: it missed an error that was put in the file's place. See that the project's configuration neither ignores the file nor turns checks off."
const NOT_IN_BUILD =
  'did not check an example, since it is no part of the build: a constraint leaves it out, or no module names it.'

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
  private readonly folders: PrivatePaths
  private readonly setup: Setup
  private readonly failures: Failures
  private readonly process: ServerProcess
  private readonly client: Client
  /** By language: how its fences are opened so that the server finds their errors. */
  private readonly proven = new Map<string, Promise<Fallback>>()
  /** A failure from before the author's first text. Every reply carries it. */
  private startupFailure: string | undefined
  private count = 0

  /** `extensions` are those of the source files whose paths are kept out of answers. */
  constructor(
    private readonly server: Server,
    private readonly preset: Preset,
    { command, extensions }: { command: readonly string[]; extensions: string[] },
  ) {
    const { root } = server
    const scratch = makeScratch()
    this.folders = { root, scratch, extensions }
    running.add(this)
    this.setup = preset.setUp?.({ root, scratch }, command[0] ?? '') ?? {}
    this.failures = new Failures(command, preset, scrubber(this.folders, ''))
    const { args = [], cwd = root, env } = this.setup
    this.process = new ServerProcess([...command, ...args], { cwd, env: { TMPDIR: scratch, ...env } }, this.failures)
    this.client = new Client(this.process, merge(this.setup.settings, server.settings), preset.status)
  }

  start(): Promise<void> {
    const { client, setup, server } = this
    return this.process.guard(async () => {
      const options = merge(setup.initializationOptions, server.initializationOptions)
      await client.initialize(setup.workspaceFolders ?? [server.root], options)
      if (this.preset.status) await client.until(() => client.isReady)
      await setup.prepare?.(client)
      this.startupFailure = this.failures.take()
    })
  }

  /** Before the first check in a language, the server has to find that language's known error. */
  async ask(query: Query, file: FileType): Promise<Reply> {
    const { failures, preset } = this
    const { lang, path } = query
    const known = query.isCheck ? preset.knownError?.[lang] : undefined
    const proof = known === undefined ? undefined : { lang, text: known, positions: [], isCheck: true }
    const fallback = proof && (await once(this.proven, lang, () => this.prove(proof, file)))
    const earlier = failures.take()
    const reply = await this.open(query, file, path ? undefined : fallback)
    // An empty text only warms the server up, and nobody reads its reply.
    if (!query.text) this.startupFailure ??= earlier ?? reply.failure
    if (proof && path && preset.exemptsFiles && reply.isChecked && reply.errors.length === 0) {
      reply.isChecked = (await this.open({ ...proof, path }, file)).errors.length > 0
      if (!reply.isChecked) reply.failure = EXEMPT
    }
    const failure = reply.failure ?? earlier ?? this.startupFailure
    return failure ? { ...reply, failure: failures.sentence(failure) } : reply
  }

  end(): void {
    running.delete(this)
    this.process?.end()
    removeFolder(this.folders.scratch)
  }

  /** How long to wait for pushed diagnostics. A server that we know always sends them. */
  private pushWait(): number | undefined {
    const { hasPushed } = this.client
    if (!this.server.command || (this.preset.commands.length > 0 && hasPushed)) return undefined
    return hasPushed || this.count === 1 ? PUSH_WAIT_MS : 0
  }

  /** Finds the way to open a fence in which the server reports the known error. */
  private async prove(proof: Query, file: FileType): Promise<Fallback> {
    for (const fallback of [{}, ...(this.setup.fallbacks ?? [])]) {
      const { errors, failure } = await this.open(proof, file, fallback)
      this.startupFailure ??= failure
      if (errors.length > 0) return fallback
    }
    const cause = this.startupFailure
      ? `It ${this.startupFailure} Mend that`
      : "See that the project's configuration and the server's `settings` leave its checks on, and that it is up to date"
    throw new FailedProof(
      `reported no error in a ${proof.lang} example that is wrong on purpose, so it would pass broken examples too. ${cause}, or set \`diagnostics\` to 'ignore'.`,
    )
  }

  private pathFor(query: Query, extension: string, { folder }: Fallback): string {
    const { count, server, setup } = this
    if (query.path) return setup.filePath?.(query.path) ?? query.path
    const name = `${SNIPPET}_${count}.${extension}`
    return folder ? join(folder, name) : (setup.fencePath?.(extension, count, query) ?? join(server.root, name))
  }

  /** Opens the text, asks about it, and closes it. The `failure` of its reply lacks the server's name. */
  private open(query: Query, { extension, languageId }: FileType, fallback: Fallback = {}): Promise<Reply> {
    const { client, failures, preset } = this
    const version = ++this.count
    const opened = this.pathFor(query, extension, fallback)
    const uri = pathToFileURL(opened).href
    const textDocument = { uri }
    const scrub = scrubber(this.folders, query.text)
    return this.process.guard(async () => {
      client.pushed.clear()
      client.finished.length = 0
      await client.notify('textDocument/didOpen', {
        textDocument: { uri, languageId, version, text: query.text + (fallback.ending ?? '') },
      })
      const diagnosed = diagnose({ client, failures, preset }, { uri, version, text: query.text }, this.pushWait())
      // A server that has checked a text has also loaded what it needs for it.
      if (!preset.answersAtOnce) await diagnosed
      // A refused hover is reported, but does not fail the check.
      let refusal: string | undefined
      const askAll = (method: string): Promise<unknown[]> =>
        Promise.all(
          query.positions.map((position) =>
            client.attempt(method, { textDocument, position }, ({ message }) => {
              refusal ??= failures.describe(message)
            }),
          ),
        )
      const hoverAll = (): Promise<unknown[]> => askAll('textDocument/hover')
      const read = (all: unknown[]): Reply['answers'] =>
        readAnswers(all as (Hover | null)[], preset.hoverFormat ?? {}, scrub)
      const [hovers, places, readDiagnostics] = await Promise.all([
        hoverAll(),
        query.wantsDefinitions && client.canDefine ? askAll('textDocument/definition') : undefined,
        diagnosed,
      ])
      let answers = read(hovers)
      // Some answer nothing until they have read their settings.
      if (version === 1 && preset.commands.length === 0 && !answers.some(Boolean)) {
        refusal = undefined
        answers = read(await delay(WARM_UP_MS).then(hoverAll))
      }
      // Standard error is a pipe of its own, which may be read a moment later.
      await nextTurn()
      const diagnostics = readDiagnostics()
      const isNotInBuild = diagnostics?.map(messageOf).some((message) => preset.notInBuild?.test(message))
      const failure = failures.take() ?? (query.isCheck && isNotInBuild ? NOT_IN_BUILD : undefined)
      await this.setup.cleanUp?.(client.request)
      await client.notify('textDocument/didClose', { textDocument })
      const readDefinition = definitionReader(query, opened, this.folders)
      const definitions = places?.map((found, index) => readDefinition(found as Locations, answers[index] ?? null))
      const reply = {
        answers,
        definitions,
        errors: errorsIn(diagnostics ?? [], preset, scrub),
        isChecked: diagnostics !== undefined && !failure,
      }
      return (failure ?? refusal) ? { ...reply, failure: failure ?? refusal } : reply
    })
  }
}
