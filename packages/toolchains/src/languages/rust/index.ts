import { lazy } from '../../../../util/src/lazy.js'
import type { Language } from '../language.js'

export const rust: Language = {
  name: 'Rust',
  fileTypes: { rust: { extension: 'rs', languageId: 'rust' } },
  command: /rust-analyzer/,
  sharesPreset: true,
  extensions: ['rs'],
  configFiles: /^Cargo\.(?:toml|lock)$|^rust-toolchain(?:\.toml)?$/,
  versionManager: { name: 'rustup', env: { RUSTUP_AUTO_INSTALL: '0' } },
  lockFiles: ['Cargo.lock'],
  generated: { marks: ['.rustc_info.json'], beside: { 'Cargo.toml': 'target' } },
  // As in rustdoc, `# ` hides a line even in a string, and `##` stands for `#`. Hidden code keeps its columns.
  readHiddenLine(text) {
    if (/^\s*#(?: |\s*$)/.test(text)) return { text: text.replace('#', ' '), isHidden: true }
    return /^\s*##/.test(text) ? { text: text.replace('#', ''), isHidden: false } : undefined
  },
  projects: lazy(() => import('./cargo/projects.js')),
  server: lazy(() => import('./server.js')),
  rules: lazy(async () => ({
    ...(await import('./fragment.js')),
    meansFirst: (await import('../symbols.js')).isWholeItem,
  })),
  compiler: lazy(() => import('./compiler.js')),
}
