/** How each of the two servers is asked for the errors of an open file. */
import type { Diagnostic, FullDocumentDiagnosticReport, Position } from 'vscode-languageserver-protocol'
import type { Request } from '../../lsp/preset.js'

export type Pull = (request: Request, uri: string) => Promise<Diagnostic[]>

interface Location {
  line: number
  offset: number
}

interface TsserverReply {
  body?: { start: Location; end: Location; text: string; code: number; category: string }[]
}

const toPosition = ({ line, offset }: Location): Position => ({ line: line - 1, character: offset - 1 })

export const pullNatively: Pull = async (request, uri) =>
  ((await request('textDocument/diagnostic', { textDocument: { uri } })) as FullDocumentDiagnosticReport).items

/** Its pushed diagnostics come in parts, and with no version. */
export const pullFromTsserver: Pull = async (request, file) => {
  const asked = ['syntacticDiagnosticsSync', 'semanticDiagnosticsSync'].map((kind) =>
    request('workspace/executeCommand', { command: 'typescript.tsserverRequest', arguments: [kind, { file }] }),
  )
  return ((await Promise.all(asked)) as (TsserverReply | null)[]).flatMap((reply) => {
    if (!reply?.body) throw new Error('tsserver did not check the text')
    return reply.body.map(({ start, end, text, code, category }) => ({
      range: { start: toPosition(start), end: toPosition(end) },
      message: text,
      code,
      severity: category === 'error' ? 1 : 2,
    }))
  })
}
