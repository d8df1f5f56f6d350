/** The editor's side of the protocol: the handshake, and what a server may ask or tell at any time. */
import { EventEmitter, once } from 'node:events'
import { basename } from 'node:path'
import { unescape as decode } from 'node:querystring'
import { setTimeout as delay } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import type {
  ClientCapabilities,
  ConfigurationParams,
  InitializeResult,
  PublishDiagnosticsParams,
  RegistrationParams,
} from 'vscode-languageserver-protocol'
import type { ServerProcess } from './process.js'

/** "Content modified" and "server cancelled": both mean that asking again will do. */
const TRY_AGAIN = [-32801, -32802]
const MOST_TRIES = 50

const CAPABILITIES: ClientCapabilities = {
  general: { positionEncodings: ['utf-16'] },
  window: { workDoneProgress: true },
  workspace: { configuration: true, workspaceFolders: true },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    diagnostic: { dynamicRegistration: true },
    publishDiagnostics: { versionSupport: true },
  },
  experimental: { serverStatusNotification: true },
}

interface Progress {
  token: string | number
  value?: { kind?: string; title?: string }
}

/** A section such as `python.analysis`, whether the settings nest it or name it whole. */
function sectionOf(settings: object, section: string | undefined): unknown {
  const get = (value: unknown, key: string): unknown => (value as Record<string, unknown> | undefined)?.[key]
  return (section ? (get(settings, section) ?? section.split('.').reduce(get, settings)) : settings) ?? null
}

export class Client {
  canPull = false
  isQuiescent = false
  hasPushed = false
  /** The last that was pushed, by file. Servers escape a URI in their own ways. */
  readonly pushed = new Map<string, PublishDiagnosticsParams>()
  /** The titles of the work that has ended. */
  readonly finished: string[] = []
  private readonly working = new Map<string | number, string>()
  private readonly news = new EventEmitter()

  constructor(
    private readonly server: ServerProcess,
    private readonly settings: object,
  ) {
    server.connection.onRequest((method, params) => this.answer(method, params))
    server.connection.onNotification((method, params) => this.hear(method, params))
    server.connection.onUnhandledProgress((progress) => this.hear('$/progress', progress))
    server.connection.listen()
  }

  async initialize(folders: string[], initializationOptions: object | undefined): Promise<void> {
    const workspaceFolders = folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: basename(folder) }))
    const { capabilities } = (await this.request('initialize', {
      processId: process.pid,
      rootUri: workspaceFolders[0]?.uri,
      workspaceFolders,
      capabilities: CAPABILITIES,
      initializationOptions,
      // So that answers do not depend on the machine.
      locale: 'en',
    })) as InitializeResult
    this.canPull ||= Boolean(capabilities.diagnosticProvider)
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

  /** Until `holds`, or for at most `ms`. */
  async until(holds: () => boolean, ms?: number): Promise<void> {
    const signal = ms === undefined ? undefined : AbortSignal.timeout(ms)
    while (!holds() && !signal?.aborted) await once(this.news, 'news', { signal }).catch(() => {})
  }

  private answer(method: string, params: unknown): unknown {
    if (method === 'workspace/configuration') {
      return (params as ConfigurationParams).items.map(({ section }) => sectionOf(this.settings, section))
    }
    if (method === 'client/registerCapability') {
      this.canPull ||= (params as RegistrationParams).registrations.some(
        (each) => each.method === 'textDocument/diagnostic',
      )
      this.news.emit('news')
    }
    // Any other request, such as one to create progress, needs only an answer.
    return null
  }

  private hear(method: string, params: unknown): void {
    if (method === 'textDocument/publishDiagnostics') {
      const pushed = params as PublishDiagnosticsParams
      this.pushed.set(keyOf(pushed.uri), pushed)
      this.hasPushed = true
    } else if (method === '$/progress') {
      const { token, value } = params as Progress
      if (value?.kind === 'begin') this.working.set(token, value.title ?? '')
      if (value?.kind === 'end') this.finished.push(this.working.get(token) ?? '')
      if (value?.kind === 'end') this.working.delete(token)
    } else if (method === 'experimental/serverStatus') this.isQuiescent = (params as { quiescent: boolean }).quiescent
    else if (method === 'window/logMessage') this.server.note(`${(params as { message: string }).message}\n`)
    this.news.emit('news')
  }
}

export function keyOf(uri: string): string {
  return decode(uri).toLowerCase()
}
