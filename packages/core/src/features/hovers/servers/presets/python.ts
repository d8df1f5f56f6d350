import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { PYRIGHT } from '../answers/dialects.js'
import type { Preset } from './preset.js'

function environmentOf(root: string): string | undefined {
  const folders = ['.venv', 'venv', 'env'].map((name) => join(root, name))
  return [...folders, process.env.VIRTUAL_ENV].find((folder) => folder && existsSync(join(folder, 'pyvenv.cfg')))
}

export const python: Preset = {
  commands: [['pyright-langserver', '--stdio']],
  install: 'npm install --save-dev pyright',
  languages: { python: ['py', 'python'] },
  sources: /\.pyi?$|^(?:pyproject\.toml|pyrightconfig\.json|requirements.*\.txt|.*\.lock)$/,
  setUp({ root }) {
    const folder = environmentOf(root)
    const pythonPath = folder && ['bin/python', 'Scripts/python.exe'].map((name) => join(folder, name)).find(existsSync)
    const analysis = { diagnosticMode: 'openFilesOnly', autoSearchPaths: true, useLibraryCodeForTypes: true }
    return { settings: { python: { pythonPath, analysis } }, env: { PYTHONDONTWRITEBYTECODE: '1' } }
  },
  dependsOn(root) {
    const lib = join(environmentOf(root) ?? root, 'lib')
    const versions = environmentOf(root) && existsSync(lib) ? ['', ...readdirSync(lib)] : []
    return versions.map((version) => join(lib, version, 'site-packages'))
  },
  dialect: PYRIGHT,
}
