import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'
import { typescript } from '../typescript/index.js'

export const svelte: Language = {
  name: 'Svelte',
  fileTypes: { svelte: { extension: 'svelte', languageId: 'svelte', signatureLang: 'typescript' } },
  isOptional: true,
  command: /svelteserver|svelte-language-server/,
  extensions: ['svelte', ...typescript.extensions],
  configFiles: typescript.configFiles,
  lockFiles: typescript.lockFiles,
  outputs: typescript.outputs,
  importPaths: typescript.importPaths,
  server: lazy(() => import('./server.js')),
  rules: lazy(() => import('./fragment.js')),
}
