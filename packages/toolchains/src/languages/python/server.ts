import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Preset } from '../../lsp/preset.js'
import { upFrom } from '../../project/paths.js'
import { fromDocstring } from './docs.js'
import { KNOWN_ERROR } from './known-error.js'
import { mirrorServer } from './stubs.js'

/** The `pyright` command takes the first of these that lies in its folder or above. Its server looks nowhere above. */
const CONFIG_FILES = ['pyrightconfig.json', 'pyproject.toml']

const configOf = (root: string): string | undefined =>
  CONFIG_FILES.flatMap((name) => upFrom(root).map((folder) => join(folder, name))).find(existsSync)

function projectOf(root: string): string {
  const config = configOf(root)
  return config ? dirname(config) : root
}

function environmentOf(root: string): string | undefined {
  const folders = [root, projectOf(root)].flatMap((folder) =>
    ['.venv', 'venv', 'env'].map((name) => join(folder, name)),
  )
  return [...folders, process.env.VIRTUAL_ENV].find((folder) => folder && existsSync(join(folder, 'pyvenv.cfg')))
}

export const presetFor = (): Preset => ({
  commands: [['pyright-langserver', '--stdio']],
  install: 'npm install --save-dev pyright',
  setUp({ root, scratch }, program) {
    const folder = environmentOf(root)
    const pythonPath = folder && ['bin/python', 'Scripts/python.exe'].map((name) => join(folder, name)).find(existsSync)
    const analysis = { diagnosticMode: 'openFilesOnly', autoSearchPaths: true, useLibraryCodeForTypes: true }
    // The comment overrides `typeCheckingMode: "off"`, and `ignore` does not reach outside the project.
    const ending = '\n# pyright: standard\n'
    return {
      program: mirrorServer(program, scratch),
      settings: { python: { pythonPath, analysis } },
      workspaceFolders: [projectOf(root)],
      env: { PYTHONDONTWRITEBYTECODE: '1' },
      fallbacks: [{ ending }, { folder: scratch }, { folder: scratch, ending }],
    }
  },
  dependsOn(root) {
    const lib = join(environmentOf(root) ?? root, 'lib')
    const versions = environmentOf(root) && existsSync(lib) ? ['', ...readdirSync(lib)] : []
    return versions.map((version) => join(lib, version, 'site-packages')).concat(configOf(root) ?? [])
  },
  knownError: { python: KNOWN_ERROR },
  exemptsFiles: true,
  // Remarks on the project's configuration, after which it goes on as usual.
  harmless:
    /unrecognized setting|^File or directory .* does not exist|^No source files found|^Enumeration of workspace|^venv(?:Path)? .* (?:not found|not a valid)|^stubPath /,
  // A file that is closed just before the next is opened can leave its evaluator with stale trees.
  restartOn: /An internal error occurred/,
  hoverFormat: { docsToMarkdown: fromDocstring, guess: /^\(\w+\) \w+: Unknown$/ },
})
