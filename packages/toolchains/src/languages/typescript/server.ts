/** TypeScript 7 is its own server. Older ones are served by typescript-language-server, through their `tsserver`. */
import { join } from 'node:path'
import type { Preset } from '../../lsp/preset.js'
import type { Server } from '../../lsp/types.js'
import { findPackage, findProgram } from '../../project/find.js'
import { type Pull, pullFromTsserver, pullNatively } from './diagnostics.js'
import { fromJsDoc } from './docs.js'
import { steadySignature } from './signatures.js'
import { Workspace, WRONG_TYPE } from './workspace.js'

const WRONG_SYNTAX = 'const = 1'
/** An example has no output, so it may import files outside `rootDir`. */
const OUTSIDE_ROOT_DIR = 6059

const SETTINGS = {
  disableAutomaticTypeAcquisition: true,
  tsserver: { automaticTypeAcquisition: { enabled: false } },
  // Otherwise errors that `tsc` fails on, such as those of `noImplicitReturns`, come as warnings.
  reportStyleChecksAsWarnings: false,
  // Otherwise it indexes every package for completions, which takes most of its time and memory.
  suggest: { autoImports: false, includeCompletionsForImportStatements: false },
}

const NATIVE = {
  commands: [['tsc', '--lsp', '--stdio']],
  install: 'npm install --save-dev typescript',
  answersAtOnce: true,
  hoverFormat: { docsToMarkdown: fromJsDoc, steady: steadySignature },
  // In a function expression, its own definition depends on what the answering checker was asked before.
  definedByType: /^this(?![\p{ID_Continue}$:])/u,
}

const BY_TSSERVER = {
  commands: [['typescript-language-server', '--stdio']],
  install: 'npm install --save-dev typescript-language-server',
  answersAtOnce: false,
  hoverFormat: { docsToMarkdown: fromJsDoc },
}

/** There is no `pull` for a server of the user's own, which reports in its own way. */
function presetOf(server: typeof NATIVE | typeof BY_TSSERVER, pull: Pull | undefined): Preset {
  /** That of the running server. */
  let workspace: Workspace
  return {
    ...server,
    knownError: { typescript: WRONG_TYPE, tsx: WRONG_TYPE, javascript: WRONG_SYNTAX, jsx: WRONG_SYNTAX },
    setUp(folders, program) {
      const typescript = findPackage('typescript', folders.root)
      const own = new Workspace(folders, program)
      workspace = own
      return {
        settings: { typescript: SETTINGS, 'js/ts': SETTINGS },
        initializationOptions: {
          disableAutomaticTypingAcquisition: true,
          // Errors only, and not a line for each request.
          logVerbosity: 5,
          // The syntax server answers early, and wrongly.
          tsserver: { useSyntaxServer: 'never', path: typescript && join(typescript.folder, 'lib/tsserver.js') },
        },
        async prepare(client) {
          own.connection = pull && { notify: client.notify.bind(client), pull: (uri) => pull(client.request, uri) }
        },
        fencePath: (extension, _, query) => own.pathFor(query, extension),
        filePath: (_, query) => own.pathFor(query),
      }
    },
    pullDiagnostics:
      pull &&
      (async (_, uri) => (await workspace.diagnose(uri)).filter(({ code }) => Number(code) !== OUTSIDE_ROOT_DIR)),
  }
}

export function presetFor({ root, command }: Server): Preset {
  const words = command?.join(' ')
  const major = findPackage('typescript', root)?.major
  const isOlder =
    words?.includes('typescript-language-server') ??
    (major === undefined ? findProgram('typescript-language-server', root) !== undefined : major < 7)
  if (isOlder) return presetOf(BY_TSSERVER, pullFromTsserver)
  return presetOf(NATIVE, !words || /\b(?:tsc|tsgo)\b/.test(words) ? pullNatively : undefined)
}
