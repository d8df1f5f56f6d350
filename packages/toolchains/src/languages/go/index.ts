import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'

export const go: Language = {
  name: 'Go',
  fileTypes: { go: { extension: 'go', languageId: 'go' } },
  command: /gopls/,
  sharesPreset: true,
  extensions: ['go'],
  configFiles: /^go\.(?:mod|sum|work)$/,
  importPaths: { pattern: /"([^"\s]+)"/dg, scope: /^entity\.name\.import\./, isFolder: true },
  leftOut: /no package metadata for file/,
  projects: lazy(() => import('./projects.js')),
  server: lazy(() => import('./server.js')),
  rules: lazy(() => import('./fragment.js')),
}
