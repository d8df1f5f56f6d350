import { join } from 'node:path'
import { RUST_ANALYZER } from '../../../../core/src/features/hovers/servers/answers/dialects.js'
import type { Preset } from '../../lsp/preset.js'
import { findToolchain, linkStandardLibrary } from './cargo/toolchain.js'
import { makeWorkspace } from './cargo/workspace.js'
import { pullWithUnresolved } from './unresolved.js'

export const rust: Preset = {
  commands: [['rust-analyzer']],
  install: 'rustup component add rust-analyzer rust-src',
  languages: { rust: ['rs', 'rust'] },
  sources: /\.rs$|^Cargo\.(?:toml|lock)$|^rust-toolchain(?:\.toml)?$/,
  setUp(folders) {
    const tools = findToolchain(folders)
    const { manifest, main, placeOf } = makeWorkspace(tools, folders)
    const off = { enable: false }
    const options = {
      linkedProjects: [manifest],
      // Left to find the sources itself, it would have rustup download them.
      cargo: {
        sysroot: tools.sysroot ?? 'discover',
        sysrootSrc: linkStandardLibrary(tools, join(folders.scratch, 'library')),
      },
      checkOnSave: false,
      cachePriming: off,
      // Unknown imports, names and methods are among these.
      diagnostics: { experimental: { enable: true } },
      hover: { links: off, memoryLayout: off, dropGlue: off, documentation: { keywords: off } },
    }
    return {
      initializationOptions: options,
      settings: { 'rust-analyzer': options },
      env: tools.env,
      snippet: () => main,
      placeOf,
    }
  },
  // It is found only with the experimental diagnostics, and with the sources of `std`.
  knownError: { rust: 'fn main() {\n    for byte in [0u8] {\n        byte.no_such_method();\n    }\n}\n' },
  leftOut: /not included (?:in any crates|anywhere in the module tree)/,
  pull: pullWithUnresolved,
  reportsStatus: true,
  dialect: RUST_ANALYZER,
}
