import { join } from 'node:path'
import type { Preset, StatusNotification } from '../../lsp/preset.js'
import { findToolchain, linkStandardLibrary } from './cargo/toolchain.js'
import { makeWorkspace } from './cargo/workspace.js'
import { fromRustdoc } from './docs.js'

const status: StatusNotification = {
  method: 'experimental/serverStatus',
  capabilities: { serverStatusNotification: true },
  read(params) {
    const { quiescent, health, message } = params as { quiescent: boolean; health?: string; message?: string }
    return { isReady: quiescent, failure: quiescent && health === 'error' ? (message ?? '') : undefined }
  },
}

export const presetFor = (): Preset => ({
  commands: [['rust-analyzer']],
  install: 'rustup component add rust-analyzer rust-src',
  setUp(folders) {
    const tools = findToolchain(folders)
    const { manifest, main, filePath } = makeWorkspace(tools, folders)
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
      hover: { links: off, memoryLayout: off, dropGlue: off, documentation: { keywords: off } },
    }
    return {
      initializationOptions: options,
      settings: { 'rust-analyzer': options },
      env: tools.env,
      fencePath: () => main,
      filePath,
    }
  },
  status,
  hoverFormat: { container: /^/, docsToMarkdown: fromRustdoc, guess: /\{unknown\}/ },
})
