import { join } from 'node:path'
import type { Preset } from '../../lsp/preset.js'
import { hoverFormat } from './hover.js'

const CLANGD_FLAGS = ['--sync', '--background-index=false', '--pch-storage=memory', '--clang-tidy=false', '--log=error']

export const presetFor = (): Preset => ({
  // Without `--sync`, the documentation in headers comes too late.
  commands: ['', '-22', '-21', '-20', '-19', '-18'].map((version) => [`clangd${version}`, ...CLANGD_FLAGS]),
  install: 'apt install clangd-19, or brew install llvm',
  dependsOn: (root) => [join(root, '.clangd')],
  // An error whatever the standard and the warnings that the project chooses.
  knownError: { c: 'int wrong = undeclared_name;', cpp: 'int wrong = undeclared_name;' },
  hoverFormat,
})
