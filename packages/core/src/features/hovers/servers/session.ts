/** One running server, which is shown one text at a time: texts that are open together disturb one another. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { onExit } from 'signal-exit'
import type { Diagnostic, Hover } from 'vscode-languageserver-protocol'
import { isRecord } from '../../../settings/expect.js'
import { readAnswer } from './answers/read.js'
import { scrubber } from './answers/scrub.js'
import { Client, keyOf } from './client.js'
import { type Preset, type Setup, SNIPPET } from './presets/preset.js'
import { ServerProcess } from './process.js'
import type { Question, Reply, Server } from './types.js'

/** A server of the user's own need never push diagnostics, so it is not waited for without end. */
const PUSH_WAIT_MS = 5000
const WARM_UP_MS = 500
const ERROR = 1
const METHOD_NOT_FOUND = -32601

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
  private readonly process: ServerProcess
  private readonly client: Client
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
    this.process = new ServerProcess(command, root, { TMPDIR: scratch, ...this.setup.env })
    this.client = new Client(this.process, merge(this.setup.settings, server.settings))
  }

  start(): Promise<void> {
    const { client, setup, server } = this
    return this.process.guard(async () => {
      const folders = [server.root, ...(setup.alsoOpens ? [setup.alsoOpens] : [])]
      await client.initialize(folders, merge(setup.initializationOptions, server.initializationOptions))
      if (this.preset.reportsStatus) await client.until(() => client.isQuiescent)
    })
  }

  ask(question: Question, [extension, languageId]: [string, string]): Promise<Reply> {
    const { client } = this
    const version = ++this.count
    const { path } = question
    const opened = path
      ? (this.setup.placeOf?.(path) ?? path)
      : (this.setup.snippet?.(extension, version, question) ??
        join(this.server.root, `${SNIPPET}_${version}.${extension}`))
    const textDocument = { uri: pathToFileURL(opened).href }
    const scrub = scrubber(this.server.root, this.scratch, question.text)
    return this.process.guard(async () => {
      client.pushed.clear()
      client.finished.length = 0
      await client.notify('textDocument/didOpen', {
        textDocument: { ...textDocument, languageId, version, text: question.text },
      })
      const diagnosed = this.diagnose(textDocument.uri, version)
      // A server that has checked a text has also loaded what it needs for it.
      if (!this.preset.answersAtOnce) await diagnosed
      const hoverAll = (): Promise<(Hover | null)[]> =>
        Promise.all(
          question.positions.map(
            (position) => client.request('textDocument/hover', { textDocument, position }) as Promise<Hover | null>,
          ),
        )
      const read = (all: (Hover | null)[]): Reply['answers'] =>
        all.map((hover) => readAnswer(hover, this.preset.dialect ?? {}, scrub))
      const [hovers, readDiagnostics] = await Promise.all([hoverAll(), diagnosed])
      let answers = read(hovers)
      // Some answer nothing until they have read their settings.
      if (version === 1 && !this.server.preset && !answers.some(Boolean))
        answers = read(await delay(WARM_UP_MS).then(hoverAll))
      const diagnostics = readDiagnostics()
      await client.notify('textDocument/didClose', { textDocument })
      const errors = diagnostics
        .filter(({ severity = ERROR }) => severity === ERROR)
        .filter((diagnostic) => path || !this.preset.excuses?.(diagnostic))
        .map(({ range, message, code }) => ({
          ...range,
          code: code?.toString(),
          message: scrub(typeof message === 'string' ? message : message.value),
        }))
        .sort(
          (a, b) =>
            a.start.line - b.start.line || a.start.character - b.start.character || (a.message < b.message ? -1 : 1),
        )
      return { answers, errors, isChecked: true }
    })
  }

  end(): void {
    running.delete(this)
    this.process?.end()
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 })
  }

  /** How long to wait for pushed diagnostics. A server that we know always sends them. */
  private patience(): number | undefined {
    const { hasPushed } = this.client
    if (!this.server.command || (this.server.preset && hasPushed)) return undefined
    return hasPushed || this.count === 1 ? PUSH_WAIT_MS : 0
  }

  /** Gives a way to read them, since those of a slow server may still come while it answers. */
  private async diagnose(uri: string, version: number): Promise<() => Diagnostic[]> {
    const { client, preset } = this
    const pulled = await preset.pull?.(client.request, uri)
    if (pulled) return () => pulled
    const { diagnosesUnder } = preset
    const pushed = (): Diagnostic[] | undefined => {
      const last = client.pushed.get(keyOf(uri))
      return (last?.version ?? version) === version ? last?.diagnostics : undefined
    }
    const isDone = (): boolean =>
      diagnosesUnder ? client.finished.some((title) => diagnosesUnder.test(title)) : pushed() !== undefined
    await client.until(() => client.canPull || isDone(), this.patience())
    if (!client.canPull) return () => pushed() ?? []
    const report = await client.request('textDocument/diagnostic', { textDocument: { uri } }).catch((error) => {
      if (error.code !== METHOD_NOT_FOUND) throw error
    })
    return () => (report as { items?: Diagnostic[] } | undefined)?.items ?? pushed() ?? []
  }
}
