import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'
import { generated } from './generated.js'

export const java: Language = {
  name: 'Java',
  fileTypes: { java: { extension: 'java', languageId: 'java' } },
  isOptional: true,
  command: /jdt\.?ls/,
  extensions: ['java'],
  generated,
  importPaths: { pattern: /\bimport +(?:static +)?([.\p{L}\p{N}_$]+) *;/dgu, scope: /^storage\.modifier\.import\./ },
  server: lazy(() => import('./server.js')),
  rules: lazy(async () => ({ ...(await import('./fragment.js')), ...(await import('./guesses.js')) })),
}
