import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { RUST_ANALYZER } from '../answers/dialects.js'
import { type Preset, SNIPPET } from './preset.js'
import { write } from './write.js'

export const rust: Preset = {
  commands: [['rust-analyzer']],
  install: 'rustup component add rust-analyzer rust-src',
  languages: { rust: ['rs', 'rust'] },
  sources: /\.rs$|^Cargo\.(?:toml|lock)$/,
  // It knows only files that belong to a crate, so fences get one, which depends on the project's.
  setUp({ root, scratch }) {
    const manifest = join(root, 'Cargo.toml')
    const name =
      existsSync(join(root, 'src/lib.rs')) &&
      existsSync(manifest) &&
      /^name\s*=\s*"(.+)"/m.exec(readFileSync(manifest, 'utf8'))?.[1]
    const uses = name ? `${name} = { path = ${JSON.stringify(root)} }` : ''
    const own = write(
      join(scratch, 'crate/Cargo.toml'),
      `[package]\nname = "${SNIPPET}"\nversion = "0.0.0"\nedition = "2021"\n[workspace]\n[dependencies]\n${uses}\n`,
    )
    const main = write(join(scratch, 'crate/src/main.rs'), '')
    const options = {
      linkedProjects: [manifest, own].filter(existsSync),
      checkOnSave: false,
      cachePriming: { enable: false },
      hover: { links: { enable: false }, memoryLayout: { enable: false }, dropGlue: { enable: false } },
    }
    return {
      initializationOptions: options,
      settings: { 'rust-analyzer': options },
      env: { CARGO_NET_OFFLINE: 'true', CARGO_TARGET_DIR: join(scratch, 'target'), RUSTUP_AUTO_INSTALL: '0' },
      snippet: () => main,
    }
  },
  reportsStatus: true,
  dialect: RUST_ANALYZER,
}
