/** TypeScript 7 is its own server. Older ones are served by typescript-language-server, through their `tsserver`. */
import { join } from 'node:path'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import type { Preset } from '../../lsp/preset.js'
import type { Server } from '../../lsp/types.js'
import { findPackage, findProgram } from '../../project/find.js'
import { fromJsDoc } from './docs.js'
import { fencePathsIn } from './project.js'

const WRONG_TYPE = 'const wrong: number = "one"'
const WRONG_SYNTAX = 'const = 1'

const SETTINGS = {
  disableAutomaticTypeAcquisition: true,
  tsserver: { automaticTypeAcquisition: { enabled: false } },
  // Otherwise errors that `tsc` fails on, such as those of `noImplicitReturns`, come as warnings.
  reportStyleChecksAsWarnings: false,
  // Otherwise it indexes every package for completions, which takes most of its time and memory.
  suggest: { autoImports: false, includeCompletionsForImportStatements: false },
}

const NATIVE: Preset = {
  commands: [['tsc', '--lsp', '--stdio']],
  install: 'npm install --save-dev typescript',
  answersAtOnce: true,
  hoverFormat: { docsToMarkdown: fromJsDoc },
  knownError: { typescript: WRONG_TYPE, tsx: WRONG_TYPE, javascript: WRONG_SYNTAX, jsx: WRONG_SYNTAX },
  setUp(folders) {
    const typescript = findPackage('typescript', folders.root)
    return {
      settings: { typescript: SETTINGS, 'js/ts': SETTINGS },
      initializationOptions: {
        disableAutomaticTypingAcquisition: true,
        // Errors only, and not a line for each request.
        logVerbosity: 5,
        // The syntax server answers early, and wrongly.
        tsserver: { useSyntaxServer: 'never', path: typescript && join(typescript.folder, 'lib/tsserver.js') },
      },
      fencePath: fencePathsIn(folders),
    }
  },
}

interface Tsserver {
  body?: {
    start: { line: number; offset: number }
    end: { line: number; offset: number }
    text: string
    code: number
    category: string
  }[]
}

const BY_TSSERVER: Preset = {
  ...NATIVE,
  answersAtOnce: false,
  commands: [['typescript-language-server', '--stdio']],
  install: 'npm install --save-dev typescript-language-server',
  // Its pushed diagnostics come in parts, and with no version.
  async pullDiagnostics(request, file) {
    const at = ({ line, offset }: { line: number; offset: number }): Diagnostic['range']['start'] => ({
      line: line - 1,
      character: offset - 1,
    })
    const asked = ['syntacticDiagnosticsSync', 'semanticDiagnosticsSync'].map((kind) =>
      request('workspace/executeCommand', { command: 'typescript.tsserverRequest', arguments: [kind, { file }] }),
    )
    return ((await Promise.all(asked)) as Tsserver[])
      .flatMap(({ body = [] }) => body)
      .map(({ start, end, text, code, category }) => ({
        range: { start: at(start), end: at(end) },
        message: text,
        code,
        severity: category === 'error' ? 1 : 2,
      }))
  },
}

export function presetFor({ root, command }: Server): Preset {
  if (command) return command.join(' ').includes('typescript-language-server') ? BY_TSSERVER : NATIVE
  const major = findPackage('typescript', root)?.major
  const isOlder = major === undefined ? findProgram('typescript-language-server', root) !== undefined : major < 7
  return isOlder ? BY_TSSERVER : NATIVE
}
