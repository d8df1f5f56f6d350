/** The editor's side of the protocol: the handshake, and what a server may ask or tell at any time. */
import { EventEmitter, once } from 'node:events'
import { setTimeout as delay } from 'node:timers/promises'
import { ResponseError } from 'vscode-jsonrpc/node'
import type {
  ConfigurationParams,
  InitializeParams,
  InitializeResult,
  LogMessageParams,
  PublishDiagnosticsParams,
  Registration,
  RegistrationParams,
  UnregistrationParams,
} from 'vscode-languageserver-protocol'
import { sectionOf } from './handshake.js'
import type { StatusNotification } from './preset.js'
import type { ServerProcess } from './process.js'
import { Pushes } from './pushes.js'

export const METHOD_NOT_FOUND = -32601
/** "Content modified" and "server cancelled": both mean that asking again will do. */
const TRY_AGAIN = [-32801, -32802]
const MOST_TRIES = 50
/** The library's own codes for a broken connection. They do not come from the server. */
const DISCONNECTED = [-32099, -32098, -32097, -32096]
const ERROR_MESSAGE = 1
const PULL = 'textDocument/diagnostic'
/** The protocol's requests that need only an answer. Some servers send them unasked, and crash on a refusal. */
const ACKNOWLEDGED = /^(?:window\/workDoneProgress\/create|workspace\/\w+\/refresh)$/

interface Progress {
  token: string | number
  value?: { kind?: string; title?: string }
}

export class Client {
  /** As its `status` has last said. Nothing, until it has said anything. */
  isReady: boolean | undefined
  readonly pushes = new Pushes()
  /** The titles of the work that goes on, by token. */
  readonly working = new Map<string | number, string>()
  /** The titles of the work that has ended. */
  readonly finished: string[] = []
  workEndedAt = 0
  /** Goes up whenever a pull may give something new. */
  round = 0
  /** What it can do, whether it said so at the start or later. */
  private registrations: Registration[] = []
  private folders: InitializeParams['workspaceFolders']
  private readonly events = new EventEmitter()

  constructor(
    private readonly server: ServerProcess,
    private readonly settings: object,
    private readonly status: StatusNotification | undefined,
  ) {
    server.connection.onRequest((method, params) => this.onRequest(method, params))
    server.connection.onNotification((method, params) => this.onNotification(method, params))
    server.connection.onUnhandledProgress((progress) => this.onNotification('$/progress', progress))
    server.connection.listen()
  }

  async initialize(params: InitializeParams): Promise<void> {
    this.folders = params.workspaceFolders
    const { capabilities } = (await this.request('initialize', params)) as InitializeResult
    for (const name of ['hover', 'definition', 'typeDefinition', 'diagnostic'] as const) {
      const options = capabilities[`${name}Provider`]
      const id = (options as { id?: string } | undefined)?.id ?? ''
      if (options) this.registrations.push({ id, method: `textDocument/${name}`, registerOptions: options })
    }
    await this.notify('initialized', {})
    // A server may take empty settings to mean that all is off.
    if (Object.keys(this.settings).length > 0)
      await this.notify('workspace/didChangeConfiguration', { settings: this.settings })
  }

  can(method: string): boolean {
    return this.registrations.some((each) => each.method === method)
  }

  get canPull(): boolean {
    return this.can(PULL)
  }

  get pullIdentifiers(): (string | undefined)[] {
    const providers = this.registrations.filter(({ method }) => method === PULL)
    return [...new Set(providers.map(({ registerOptions }) => registerOptions?.identifier))]
  }

  notify(method: string, params: object): Promise<void> {
    return this.server.connection.sendNotification(method, params)
  }

  request = async (method: string, params: object): Promise<unknown> => {
    for (let tries = 1; ; tries++) {
      try {
        return await this.server.request(method, params)
      } catch (error) {
        if (tries === MOST_TRIES || !TRY_AGAIN.includes((error as { code: number }).code)) throw error
        await delay(10 * tries)
      }
    }
  }

  /** A request that the server may answer with an error. That goes to `onRefusal`, and the result is `null`. */
  async attempt(method: string, params: object, onRefusal: (error: ResponseError) => void): Promise<unknown> {
    try {
      return await this.request(method, params)
    } catch (error) {
      if (!(error instanceof ResponseError) || DISCONNECTED.includes(error.code)) throw error
      onRefusal(error)
      return null
    }
  }

  /** Until the server next tells us something, or for at most `ms`. */
  async nextChange(ms?: number): Promise<void> {
    const signal = ms === undefined ? undefined : AbortSignal.timeout(Math.ceil(ms))
    await once(this.events, 'change', { signal }).catch(() => {})
  }

  /** Until `isDone`, or for at most `ms`. */
  async until(isDone: () => boolean, ms?: number): Promise<void> {
    const end = performance.now() + (ms ?? Infinity)
    while (!isDone() && performance.now() < end) await this.nextChange(ms && Math.max(0, end - performance.now()))
  }

  private onRequest(method: string, params: unknown): unknown {
    if (method === 'workspace/configuration')
      return (params as ConfigurationParams).items.map(({ section }) => sectionOf(this.settings, section))
    if (method === 'workspace/workspaceFolders') return this.folders
    if (method === 'client/registerCapability') {
      this.registrations.push(...(params as RegistrationParams).registrations)
      this.round++
    } else if (method === 'client/unregisterCapability') {
      // The protocol spells it so.
      const gone = (params as UnregistrationParams).unregisterations ?? []
      this.registrations = this.registrations.filter(({ id }) => !gone.some((each) => each.id === id))
    } else if (method === 'workspace/diagnostic/refresh') this.round++
    else if (method === 'window/showMessageRequest') this.onMessage(params)
    else if (!ACKNOWLEDGED.test(method)) return new ResponseError(METHOD_NOT_FOUND, `Unhandled method ${method}`)
    this.events.emit('change')
    return null
  }

  private onNotification(method: string, params: unknown): void {
    if (method === 'textDocument/publishDiagnostics') this.pushes.receive(params as PublishDiagnosticsParams)
    else if (method === '$/progress') this.onProgress(params as Progress)
    else if (method === this.status?.method) {
      const { isReady, failure } = this.status.read(params)
      this.isReady = isReady
      if (failure !== undefined) this.server.failures.record(failure)
    } else if (method === 'window/logMessage' || method === 'window/showMessage') this.onMessage(params)
    // A request in a notification's form can get no refusal, so the server would wait for ever.
    else if (method.endsWith('/request'))
      this.server.giveUp(
        `waits for an answer to \`${method}\`, which is no part of the protocol. It needs an editor's extension, so it cannot be used here.`,
      )
    this.events.emit('change')
  }

  private onProgress({ token, value }: Progress): void {
    this.server.showsProgress()
    const title = this.working.get(token) ?? value?.title ?? ''
    if (value?.kind === 'begin' || value?.kind === 'report') this.working.set(token, title)
    if (value?.kind !== 'end') return
    this.working.delete(token)
    this.finished.push(title)
    this.workEndedAt = performance.now()
  }

  private onMessage(params: unknown): void {
    const { type, message } = params as LogMessageParams
    this.server.log(`${message}\n`)
    if (type === ERROR_MESSAGE) this.server.failures.record(String(message))
  }
}
