import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'

export const c: Language = {
  name: 'C, C++',
  fileTypes: { c: { extension: 'c', languageId: 'c' }, cpp: { extension: 'cpp', languageId: 'cpp' } },
  command: /clangd/,
  sharesPreset: true,
  extensions: ['c', 'cc', 'cpp', 'cxx', 'h', 'hh', 'hpp', 'hxx', 'inc', 'inl', 'ipp', 'tpp'],
  configFiles: /^compile_(?:commands\.json|flags\.txt)$/,
  importPaths: { pattern: /(?:include|import)\w*[ \t]*["<]([^"<>\n]+)/dg, scope: /^string\..*\.include\./ },
  server: lazy(() => import('./server.js')),
  rules: lazy(async () => ({ ...(await import('./fragment.js')), ...(await import('./guesses.js')) })),
}
