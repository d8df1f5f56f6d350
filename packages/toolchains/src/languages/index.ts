/** The servers that we know how to run. None is allowed to reach the network. */

import type { Preset } from '../lsp/preset.js'
import type { Server } from '../lsp/types.js'
import { clangd } from './c/server.js'
import { go } from './go/server.js'
import { python } from './python/server.js'
import { rust } from './rust/server.js'
import { typescript } from './typescript/server.js'

/** A server of the user's own may read any file of its kind, and those that commonly configure one. */
function ownServer(extension: string): Preset {
  const sources = new RegExp(`\\.(?:${extension.replace(/[.+]/g, '\\$&')}|json|ya?ml|toml|lock)$`)
  return { commands: [], install: '', languages: {}, sources }
}

export function presetFor({ preset, root, command, extension }: Server, lang: string): Preset {
  if (!preset) return ownServer(extension || lang)
  return preset === 'typescript' ? typescript(root, command) : { python, clangd, go, rust }[preset]
}
