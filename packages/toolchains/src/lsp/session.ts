/** One running server, which has one text open at a time: texts that are open together disturb one another. */

import { join } from 'node:path'
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import type { Hover } from 'vscode-languageserver-protocol'
import { makeScratch, removeFolder, SNIPPET } from '../project/scratch.js'
import { type PrivatePaths, scrubber } from '../project/scrub.js'
import { Client } from './client.js'
import { fileTimeout } from './deadline.js'
import { definitionReader, type Locations } from './definitions.js'
import { diagnose, errorsIn, messageOf } from './diagnostics.js'
import { endWithUs } from './exit.js'
import { Failures } from './failures.js'
import { initializeParams, merge } from './handshake.js'
import { readAnswers } from './hovers.js'
import { type Goal, Pace } from './pace.js'
import type { Fallback, Preset, Setup } from './preset.js'
import { ServerProcess } from './process.js'
import { Prover } from './proof.js'
import type { FileType, Position, Query, Reply, Server } from './types.js'

const WARM_UP_MS = 500
/** Another server than the preset's need never send the preset's status. */
const STATUS_WAIT_MS = 2000
/** Each request that waits takes some of the server's memory. All those of a huge file took a gigabyte. */
const MOST_AT_ONCE = 1000
const NOT_IN_BUILD =
  'did not check an example, since it is no part of the build: a constraint leaves it out, or no module names it.'

async function inBatches(positions: Position[], ask: (position: Position) => unknown): Promise<unknown[]> {
  const answers: unknown[] = []
  while (answers.length < positions.length)
    answers.push(...(await Promise.all(positions.slice(answers.length, answers.length + MOST_AT_ONCE).map(ask))))
  return answers
}

function definitionMethods({ text }: Query, { definedByType }: Preset): (position: Position) => string {
  const lines = text.split('\n')
  return ({ line, character }) =>
    definedByType?.test(lines[line]?.slice(character) ?? '') ? 'textDocument/typeDefinition' : 'textDocument/definition'
}

export class Session {
  private readonly folders: PrivatePaths
  private readonly setup: Setup
  private readonly failures: Failures
  private readonly process: ServerProcess
  private readonly client: Client
  /** Only for another server than a preset's. */
  private readonly pace: Pace | undefined
  private readonly prover: Prover
  /** Asks the server to end, and removes what it leaves. */
  readonly end: () => void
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
    const isPresets = preset.commands.length > 0 && !preset.isForeign
    try {
      this.setup = preset.setUp?.({ root, scratch }, command[0] ?? '') ?? {}
      this.failures = new Failures(command, preset, scrubber(this.folders, ''))
      const { program = command.slice(0, 1), args = [], cwd = root, env } = this.setup
      const where = { cwd, env: { TMPDIR: scratch, ...env } }
      this.process = new ServerProcess([...program, ...command.slice(1), ...args], where, this.failures, isPresets)
    } catch (error) {
      removeFolder(scratch)
      throw error
    }
    this.end = endWithUs(this.process, scratch, isPresets)
    this.client = new Client(this.process, merge(this.setup.settings, server.settings), preset.status)
    this.pace = isPresets ? undefined : new Pace(this.client, this.process)
    this.prover = new Prover(server, preset, this.setup.fallbacks ?? [], this.pace, {
      open: (...given) => this.open(...given),
      noteFailure: (failure) => (this.startupFailure ??= failure),
    })
  }

  start(): Promise<void> {
    const { client, preset, setup, server } = this
    return this.process.guard(async () => {
      const options = merge(setup.initializationOptions, server.initializationOptions)
      const folders = setup.workspaceFolders ?? [server.root]
      await client.initialize(initializeParams(folders, options, preset.status?.capabilities))
      if (preset.status) {
        await client.until(() => client.isReady !== undefined, this.pace && STATUS_WAIT_MS)
        await client.until(() => client.isReady !== false)
      }
      await setup.prepare?.(client)
      this.startupFailure = this.failures.take()
    })
  }

  async ask(query: Query, file: FileType): Promise<Reply> {
    const earlier = this.failures.take()
    const reply = await (query.isCheck ? this.prover.check(query, file) : this.open(query, file, 'hovers'))
    // An empty text only warms the server up, and nobody reads its reply.
    if (!query.text) this.startupFailure ??= earlier ?? reply.failure
    const failure = reply.failure ?? earlier ?? this.pace?.takeWarning() ?? this.startupFailure
    return failure ? { ...reply, failure: this.failures.sentence(failure) } : reply
  }

  private pathFor(query: Query, extension: string, { folder }: Fallback): string {
    const { count, server, setup } = this
    if (query.path) return setup.filePath?.(query.path, query) ?? query.path
    const name = `${SNIPPET}_${count}.${extension}`
    return folder ? join(folder, name) : (setup.fencePath?.(extension, count, query) ?? join(server.root, name))
  }

  /** Opens the text, asks about it, and closes it. The `failure` of its reply lacks the server's name. */
  private open(query: Query, { extension, languageId }: FileType, goal: Goal, fallback: Fallback = {}): Promise<Reply> {
    const { client, failures, pace, preset } = this
    const version = ++this.count
    const opened = this.pathFor(query, extension, fallback)
    const uri = pathToFileURL(opened).href
    const textDocument = { uri }
    const scrub = scrubber(this.folders, query.text)
    const allowed = fileTimeout(query)
    let stopClock: (() => void) | undefined
    const startClock = (): void => {
      if (allowed) stopClock ??= this.process.limit(allowed)
    }
    const work = async (): Promise<Reply> => {
      // The first text also waits for the project to load, which is no fault of its own.
      if (version > 1) startClock()
      const opening = client.pushes.listen(uri, version)
      client.finished.length = 0
      await client.notify('textDocument/didOpen', {
        textDocument: { uri, languageId, version, text: query.text + (fallback.ending ?? '') },
      })
      const diagnosed =
        pace?.watch(opening, goal, query.timeout) ?? diagnose({ client, failures, preset }, opening, query.text)
      // A server that has checked a text has also loaded what it needs for it.
      if (pace || !preset.answersAtOnce) await diagnosed
      startClock()
      // A refused hover is reported, but does not fail the check.
      let refusal: string | undefined
      const askAll = (methodAt: (position: Position) => string): Promise<unknown[]> =>
        inBatches(query.positions, (position) => {
          const method = methodAt(position)
          if (!client.can(method)) return null
          return client.attempt(method, { textDocument, position }, ({ message }) => {
            refusal ??= failures.describe(message)
          })
        })
      const hoverAll = (): Promise<unknown[]> => askAll(() => 'textDocument/hover')
      const read = (all: unknown[]): Reply['answers'] =>
        readAnswers(all as (Hover | null)[], preset.hoverFormat ?? {}, scrub)
      const [hovers, places, readDiagnostics] = await Promise.all([
        hoverAll(),
        query.wantsDefinitions ? askAll(definitionMethods(query, preset)) : undefined,
        diagnosed,
      ])
      let answers = read(hovers)
      // Some answer nothing until they have read their settings.
      if (version === 1 && pace && goal === 'hovers' && !answers.some(Boolean)) {
        refusal = undefined
        answers = read(await delay(WARM_UP_MS).then(hoverAll))
      }
      // Standard error is a pipe of its own, which may be read a moment later.
      await nextTurn()
      const diagnostics = readDiagnostics()
      const isNotInBuild = diagnostics?.map(messageOf).some((message) => preset.notInBuild?.test(message))
      const failure = failures.take() ?? (query.isCheck && isNotInBuild ? NOT_IN_BUILD : undefined)
      await this.setup.cleanUp?.(client.request)
      opening.isClosed = true
      await client.notify('textDocument/didClose', { textDocument })
      const readDefinition = definitionReader(query, opened, this.folders)
      const definitions = places?.map((found, index) => readDefinition(found as Locations, answers[index] ?? null))
      const errors = errorsIn(diagnostics ?? [], preset, scrub)
      const isComplete = diagnostics !== undefined && (errors.length > 0 || !pace?.wasBusy)
      const reply = { answers, definitions, errors, isChecked: isComplete && !failure }
      return (failure ?? refusal) ? { ...reply, failure: failure ?? refusal } : reply
    }
    return this.process.guard(work, query.timeout).finally(() => stopClock?.())
  }
}
