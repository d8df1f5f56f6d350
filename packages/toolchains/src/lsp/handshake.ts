/** What we tell a server of ourselves and of its settings. */
import { basename } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ClientCapabilities, InitializeParams } from 'vscode-languageserver-protocol'
import { isRecord } from '../../../util/src/values.js'

const CAPABILITIES: ClientCapabilities = {
  general: { positionEncodings: ['utf-16'] },
  window: { workDoneProgress: true },
  workspace: { configuration: true, workspaceFolders: true, diagnostics: { refreshSupport: true } },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    definition: { linkSupport: true },
    typeDefinition: { linkSupport: true },
    diagnostic: { dynamicRegistration: true },
    publishDiagnostics: { versionSupport: true },
  },
}

export function initializeParams(folders: string[], options: object, experimental?: object): InitializeParams {
  const workspaceFolders = folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: basename(folder) }))
  return {
    processId: process.pid,
    rootUri: workspaceFolders[0]?.uri ?? null,
    workspaceFolders,
    capabilities: { ...CAPABILITIES, experimental },
    initializationOptions: options,
    // So that answers do not depend on the machine.
    locale: 'en',
  }
}

/** A preset's settings, with the user's over them. */
export function merge(base: object | undefined, own: object | undefined): object {
  const merged: Record<string, unknown> = { ...base }
  for (const [key, value] of Object.entries(own ?? {})) {
    const old = merged[key]
    merged[key] = isRecord(old) && isRecord(value) ? merge(old, value) : value
  }
  return merged
}

/**
 * A section such as `editor.format`, whether the settings nest it or name it whole. Editors always have an object for
 * a top section such as `css`, and some servers throw on `null` there. A deeper one may be a single value.
 */
export function sectionOf(settings: object, section: string | undefined): unknown {
  const get = (value: unknown, key: string): unknown => (value as Record<string, unknown> | undefined)?.[key]
  if (!section) return settings
  return get(settings, section) ?? section.split('.').reduce(get, settings) ?? (section.includes('.') ? null : {})
}
