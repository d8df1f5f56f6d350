import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'

export const java: Language = {
  name: 'Java',
  fileTypes: { java: { extension: 'java', languageId: 'java' } },
  extensions: ['java'],
  // None: the files of Maven and Gradle are not read.
  configFiles: /^$/,
  server: lazy(() => import('./server.js')),
  rules: lazy(async () => ({ ...(await import('./fragment.js')), ...(await import('./guesses.js')) })),
}
