/** The editor's side of the protocol: the handshake, and what a server may ask or tell at any time. */
import { EventEmitter, once } from 'node:events'
import { basename } from 'node:path'
import { unescape as decode } from 'node:querystring'
import { setTimeout as delay } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { ResponseError } from 'vscode-jsonrpc/node'
import type {
  ClientCapabilities,
  ConfigurationParams,
  InitializeResult,
  LogMessageParams,
  PublishDiagnosticsParams,
  RegistrationParams,
} from 'vscode-languageserver-protocol'
import type { StatusNotification } from './preset.js'
import type { ServerProcess } from './process.js'

/** "Content modified" and "server cancelled": both mean that asking again will do. */
const TRY_AGAIN = [-32801, -32802]
const MOST_TRIES = 50
/** The library's own codes for a broken connection. They do not come from the server. */
const DISCONNECTED = [-32099, -32098, -32097, -32096]
const ERROR_MESSAGE = 1

const CAPABILITIES: ClientCapabilities = {
  general: { positionEncodings: ['utf-16'] },
  window: { workDoneProgress: true },
  workspace: { configuration: true, workspaceFolders: true },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    definition: { linkSupport: true },
    diagnostic: { dynamicRegistration: true },
    publishDiagnostics: { versionSupport: true },
  },
}

interface Progress {
  token: string | number
  value?: { kind?: string; title?: string }
}

/**
 * A section such as `editor.format`, whether the settings nest it or name it whole. Editors always have an object for
 * a top section such as `css`, and some servers throw on `null` there. A deeper one may be a single value.
 */
function sectionOf(settings: object, section: string | undefined): unknown {
  const get = (value: unknown, key: string): unknown => (value as Record<string, unknown> | undefined)?.[key]
  if (!section) return settings
  return get(settings, section) ?? section.split('.').reduce(get, settings) ?? (section.includes('.') ? null : {})
}

export class Client {
  canPull = false
  canDefine = false
  /** As its `status` has last said. */
  isReady = false
  hasPushed = false
  /** The last that was pushed, by file. Servers escape a URI in their own ways. */
  readonly pushed = new Map<string, PublishDiagnosticsParams>()
  /** The titles of the work that has ended. */
  readonly finished: string[] = []
  private readonly working = new Map<string | number, string>()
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

  async initialize(folders: string[], initializationOptions: object | undefined): Promise<void> {
    const workspaceFolders = folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: basename(folder) }))
    const { capabilities } = (await this.request('initialize', {
      processId: process.pid,
      rootUri: workspaceFolders[0]?.uri,
      workspaceFolders,
      capabilities: { ...CAPABILITIES, experimental: this.status?.capabilities },
      initializationOptions,
      // So that answers do not depend on the machine.
      locale: 'en',
    })) as InitializeResult
    this.canPull ||= Boolean(capabilities.diagnosticProvider)
    this.canDefine = Boolean(capabilities.definitionProvider)
    await this.notify('initialized', {})
    await this.notify('workspace/didChangeConfiguration', { settings: this.settings })
  }

  notify(method: string, params: object): Promise<void> {
    return this.server.connection.sendNotification(method, params)
  }

  request = async (method: string, params: object): Promise<unknown> => {
    for (let tries = 1; ; tries++) {
      try {
        return await this.server.connection.sendRequest(method, params)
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

  /** Until `isDone`, or for at most `ms`. */
  async until(isDone: () => boolean, ms?: number): Promise<void> {
    const signal = ms === undefined ? undefined : AbortSignal.timeout(ms)
    while (!isDone() && !signal?.aborted) await once(this.events, 'change', { signal }).catch(() => {})
  }

  private onRequest(method: string, params: unknown): unknown {
    if (method === 'workspace/configuration') {
      return (params as ConfigurationParams).items.map(({ section }) => sectionOf(this.settings, section))
    }
    if (method === 'client/registerCapability') {
      this.canPull ||= (params as RegistrationParams).registrations.some(
        (each) => each.method === 'textDocument/diagnostic',
      )
      this.events.emit('change')
    }
    if (method === 'window/showMessageRequest') this.onMessage(params)
    // Any other request, such as one to create progress, needs only an answer.
    return null
  }

  private onNotification(method: string, params: unknown): void {
    if (method === 'textDocument/publishDiagnostics') {
      const pushed = params as PublishDiagnosticsParams
      this.pushed.set(keyOf(pushed.uri), pushed)
      this.hasPushed = true
    } else if (method === '$/progress') {
      const { token, value } = params as Progress
      if (value?.kind === 'begin') this.working.set(token, value.title ?? '')
      if (value?.kind === 'end') this.finished.push(this.working.get(token) ?? '')
      if (value?.kind === 'end') this.working.delete(token)
    } else if (method === this.status?.method) {
      const { isReady, failure } = this.status.read(params)
      this.isReady = isReady
      if (failure !== undefined) this.server.failures.record(failure)
    } else if (method === 'window/logMessage' || method === 'window/showMessage') this.onMessage(params)
    this.events.emit('change')
  }

  private onMessage(params: unknown): void {
    const { type, message } = params as LogMessageParams
    this.server.log(`${message}\n`)
    if (type === ERROR_MESSAGE) this.server.failures.record(String(message))
  }
}

export function keyOf(uri: string): string {
  return decode(uri).toLowerCase()
}
