/** The servers that we know how to run. None is allowed to reach the network. */
import type { Server } from '../types.js'
import { clangd } from './clangd.js'
import { go } from './go.js'
import type { Preset } from './preset.js'
import { python } from './python.js'
import { rust } from './rust.js'
import { typescript } from './typescript.js'

/** A server of the user's own may read any file of its kind, and those that commonly configure one. */
function ownServer(extension: string): Preset {
  const sources = new RegExp(`\\.(?:${extension.replace(/[.+]/g, '\\$&')}|json|ya?ml|toml|lock)$`)
  return { commands: [], install: '', languages: {}, sources }
}

export function presetFor({ preset, root, command, extension }: Server, lang: string): Preset {
  if (!preset) return ownServer(extension || lang)
  return preset === 'typescript' ? typescript(root, command) : { python, clangd, go, rust }[preset]
}
