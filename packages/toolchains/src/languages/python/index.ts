import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'

export const python: Language = {
  name: 'Python',
  fileTypes: { python: { extension: 'py', languageId: 'python' } },
  command: /pyright/,
  sharesPreset: true,
  extensions: ['py', 'pyi'],
  configFiles: /^(?:pyproject\.toml|pyrightconfig\.json|requirements.*\.txt|.*\.lock)$/,
  lockFiles: ['uv.lock', 'poetry.lock'],
  generated: { names: ['__pycache__'], marks: ['pyvenv.cfg'] },
  transcripts: ['pycon', 'python-repl', 'doctest'],
  importPaths: { pattern: /^[ \t]*from +([.\p{L}\p{N}_]+) +import\b/dgmu, scope: /^(?!string|comment)/ },
  projects: lazy(() => import('./projects.js')),
  server: lazy(() => import('./server.js')),
  rules: lazy(async () => ({ ...(await import('./fragment.js')), ...(await import('./symbols.js')) })),
}
