/** Gets a server's diagnostics for an open text, whether it pushes them or is asked. */
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { type Client, METHOD_NOT_FOUND } from './client.js'
import type { Failures } from './failures.js'
import type { Preset } from './preset.js'
import type { Opening } from './pushes.js'
import type { CodeError } from './types.js'

const ERROR = 1

/** The protocol leaves a missing severity to the client. */
export const isError = ({ severity }: Diagnostic): boolean => (severity ?? ERROR) === ERROR

/** From each of the server's providers. Nothing, if one of them gives no list. */
export async function pull(client: Client, uri: string, failures: Failures): Promise<Diagnostic[] | undefined> {
  const asked = client.pullIdentifiers.map((identifier) =>
    client.attempt('textDocument/diagnostic', { textDocument: { uri }, identifier }, ({ code, message }) => {
      if (code !== METHOD_NOT_FOUND) failures.record(message)
    }),
  )
  const lists = (await Promise.all(asked)).map((report) => (report as { items?: Diagnostic[] } | null)?.items)
  return lists.every((items) => Array.isArray(items)) ? lists.flat() : undefined
}

/**
 * For a preset's server, which always reports. Gives a way to read the diagnostics, since more may come while it
 * answers. That gives `undefined` if it has refused.
 */
export async function diagnose(
  { client, failures, preset }: { client: Client; failures: Failures; preset: Preset },
  opening: Opening,
  text: string,
): Promise<() => Diagnostic[] | undefined> {
  const own = await preset.pullDiagnostics?.(client.request, opening.uri, () => opening.pushed, text)
  if (own) return () => own
  const { diagnosticsProgress } = preset
  const isDone = (): boolean =>
    diagnosticsProgress ? client.finished.some((title) => diagnosticsProgress.test(title)) : opening.pushCount > 0
  await client.until(() => client.canPull || isDone())
  if (!client.canPull) return () => opening.pushed ?? []
  const pulled = await pull(client, opening.uri, failures)
  return () => pulled ?? opening.pushed
}

/** The errors among them, in the order of the text. */
export function errorsIn(
  diagnostics: Diagnostic[],
  { isFatal }: Preset,
  scrub: (words: string) => string,
): CodeError[] {
  return diagnostics
    .filter(isError)
    .map((diagnostic) => ({
      ...diagnostic.range,
      code: diagnostic.code?.toString(),
      message: scrub(messageOf(diagnostic)),
      isSyntax: diagnostic.source === 'syntax' || undefined,
      isFatal: isFatal?.(diagnostic),
    }))
    .sort(
      (a, b) =>
        a.start.line - b.start.line || a.start.character - b.start.character || (a.message < b.message ? -1 : 1),
    )
}

export const messageOf = ({ message }: Diagnostic): string => (typeof message === 'string' ? message : message.value)
