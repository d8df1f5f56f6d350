import type { Server } from '../lsp/types.js'

/** What checks a language: the user's command, or else the language's compiler, or else its server. */
export interface Checker extends Server {
  check?: readonly string[]
}
