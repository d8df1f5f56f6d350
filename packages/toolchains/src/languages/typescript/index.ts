import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'

export const typescript: Language = {
  name: 'TypeScript',
  fileTypes: {
    typescript: { extension: 'ts', languageId: 'typescript' },
    tsx: { extension: 'tsx', languageId: 'typescriptreact' },
    javascript: { extension: 'js', languageId: 'javascript' },
    jsx: { extension: 'jsx', languageId: 'javascriptreact' },
  },
  isFamily: true,
  command: /\b(?:tsc|tsgo|typescript-language-server)\b/,
  sharesPreset: true,
  extensions: ['ts', 'mts', 'cts', 'tsx', 'js', 'mjs', 'cjs', 'jsx'],
  configFiles: /\.json$|^(?:yarn\.lock|pnpm-lock\.yaml|bun\.lockb?)$/,
  lockFiles: [
    'package-lock.json',
    'node_modules/.package-lock.json',
    'pnpm-lock.yaml',
    'yarn.lock',
    'bun.lock',
    'bun.lockb',
  ],
  outputs: ['dist', 'build', 'out', 'coverage'],
  importPaths: { pattern: /\b(?:from|import|(?:import|require) ?\()\s*['"`]([^'"`\n]+)/dg, scope: /^string\./ },
  server: lazy(() => import('./server.js')),
  rules: lazy(async () => ({ ...(await import('./fragment.js')), ...(await import('./symbols.js')) })),
}
