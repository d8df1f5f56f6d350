/** Gets a server's diagnostics for an open text, whether it pushes them or is asked. */
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { type Client, keyOf } from './client.js'
import type { Failures } from './failures.js'
import type { Preset } from './preset.js'
import type { CodeError } from './types.js'

const ERROR = 1
const METHOD_NOT_FOUND = -32601

/**
 * Gives a way to read them, since those of a slow server may still come while it answers.
 * That gives `undefined` if the server has not reported on the text.
 */
export async function diagnose(
  { client, failures, preset }: { client: Client; failures: Failures; preset: Preset },
  { uri, version, text }: { uri: string; version: number; text: string },
  waitMs: number | undefined,
): Promise<() => Diagnostic[] | undefined> {
  const pushed = (): Diagnostic[] | undefined => {
    const last = client.pushed.get(keyOf(uri))
    return (last?.version ?? version) === version ? last?.diagnostics : undefined
  }
  const pulled = await preset.pullDiagnostics?.(client.request, uri, pushed, text)
  if (pulled) return () => pulled
  const { diagnosticsProgress } = preset
  const isDone = (): boolean =>
    diagnosticsProgress ? client.finished.some((title) => diagnosticsProgress.test(title)) : pushed() !== undefined
  await client.until(() => client.canPull || isDone(), waitMs)
  if (!client.canPull) return () => pushed() ?? (isDone() ? [] : undefined)
  const report = await client.attempt('textDocument/diagnostic', { textDocument: { uri } }, ({ code, message }) => {
    if (code !== METHOD_NOT_FOUND) failures.record(message)
  })
  return () => (report as { items?: Diagnostic[] } | null)?.items ?? pushed()
}

/** The errors among them, in the order of the text. */
export function errorsIn(
  diagnostics: Diagnostic[],
  { isFatal }: Preset,
  scrub: (words: string) => string,
): CodeError[] {
  return diagnostics
    .filter(({ severity = ERROR }) => severity === ERROR)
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
