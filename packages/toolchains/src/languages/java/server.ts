import type { Diagnostic } from 'vscode-languageserver-protocol'
import { messageOf } from '../../lsp/diagnostics.js'
import type { Preset, Request } from '../../lsp/preset.js'
import type { Server } from '../../lsp/types.js'
import { hoverFormat } from './hover.js'
import { launch } from './launch.js'
import { libraryFiles, namedSources, type ProjectSettings } from './project.js'
import { makeWorkspace } from './workspace.js'
import { inReadersWords } from './wrapper.js'

const off = { enabled: false }
const SETTINGS = {
  java: {
    import: { maven: off, gradle: { ...off, wrapper: off } },
    autobuild: off,
    maven: { downloadSources: false },
    eclipse: { downloadSources: false },
  },
}
const HARMLESS = [
  // A hover or a definition on a name whose type it could not infer. The check reports why.
  /Error computing hover|^Internal error\.$|^SEVERE: Internal error: java\.lang\.NullPointerException/,
  // Its own late check of a fence that we have removed. A failure of the one that we asked for is not harmless.
  /^(?!.*Refresh Diagnostics).*\[in fences\]+ does not exist/,
]

/** What jdtls pushes by itself comes late and has no version. For this command it pushes before it replies. */
async function pullDiagnostics(
  request: Request,
  uri: string,
  pushed: () => Diagnostic[] | undefined,
): Promise<Diagnostic[]> {
  const [syntaxOnly, waitsForOpening] = [false, true]
  await request('workspace/executeCommand', {
    command: 'java.project.refreshDiagnostics',
    arguments: [uri, 'thisFile', syntaxOnly, waitsForOpening],
  })
  const diagnostics = pushed()
  if (!diagnostics) throw new Error('it reported nothing on a text that it was asked to check')
  return diagnostics.map((each) => ({ ...each, message: inReadersWords(messageOf(each)) }))
}

export function presetFor({ settings }: Server): Preset {
  const project = (settings as { java?: { project?: ProjectSettings } } | undefined)?.java?.project ?? {}
  return {
    commands: [['jdtls']],
    install: 'brew install jdtls, or conda install -c conda-forge jdtls',
    setUp: (folders, program) => ({
      ...launch(program, folders.scratch),
      ...makeWorkspace(folders, project),
      // It opens the projects before it asks for settings.
      initializationOptions: { settings: SETTINGS },
      settings: SETTINGS,
    }),
    dependsOn: (root) => [...libraryFiles(root, project), ...namedSources(root, project)],
    // Of the kinds that it leaves out for a file which it takes to be in no project.
    knownError: { java: 'class Wrong { int wrong = undeclaredName; }' },
    notInBuild: /is not on the classpath|is a non-project file/,
    harmless: new RegExp(HARMLESS.map(({ source }) => source).join('|')),
    pullDiagnostics,
    hoverFormat,
  }
}
