import { join } from 'node:path'
import { CLANGD } from '../../../../core/src/features/hovers/servers/answers/dialects.js'
import type { Preset } from '../../lsp/preset.js'

const CLANGD_FLAGS = ['--sync', '--background-index=false', '--pch-storage=memory', '--clang-tidy=false', '--log=error']
const UNUSED = /^-W(?:unused-(?!result|command)|unneeded-internal-declaration)/

export const clangd: Preset = {
  // Without `--sync`, the documentation in headers comes too late.
  commands: ['', '-22', '-21', '-20', '-19', '-18'].map((version) => [`clangd${version}`, ...CLANGD_FLAGS]),
  install: 'apt install clangd-19, or brew install llvm',
  languages: { c: ['c', 'c'], cpp: ['cpp', 'cpp'] },
  sources: /\.(?:[ch](?:c|h|pp|xx)?|in[cl]|[it]pp)$|^compile_(?:commands\.json|flags\.txt)$/,
  dependsOn: (root) => [join(root, '.clangd')],
  // An error whatever the standard and the warnings that the project chooses.
  knownError: { c: 'int wrong = undeclared_name;', cpp: 'int wrong = undeclared_name;' },
  // With `-Werror` among the project's flags, these come as errors.
  excuses: ({ code }) => UNUSED.test(String(code)),
  dialect: CLANGD,
}
