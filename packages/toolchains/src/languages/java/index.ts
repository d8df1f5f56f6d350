import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'

export const java: Language = {
  name: 'Java',
  fileTypes: { java: { extension: 'java', languageId: 'java' } },
  extensions: ['java'],
  // No build file is read, but this one makes `target` a folder to pass over.
  configFiles: /^pom\.xml$/,
  server: lazy(() => import('./server.js')),
  rules: lazy(async () => ({ ...(await import('./fragment.js')), ...(await import('./guesses.js')) })),
}
