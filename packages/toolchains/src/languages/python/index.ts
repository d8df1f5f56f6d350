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
  server: lazy(() => import('./server.js')),
  rules: lazy(() => import('./fragment.js')),
}
