/** The Rust tools that serve a project, run so that they fetch nothing and build nothing in it. */
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, realpathSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { link } from '../../../../../core/src/features/hovers/servers/presets/cargo/mirror.js'
import type { Folders } from '../../../lsp/preset.js'

export interface Toolchain {
  env: Record<string, string>
  sysroot: string | undefined
  /** The target triple of this machine. */
  host: string | undefined
  /** With no `output`, it has failed. */
  run(program: string, args: string[], cwd: string): { output: string | undefined; complaint: string }
}

export function findToolchain({ root, scratch }: Folders): Toolchain {
  const target = join(scratch, 'target')
  const env: Record<string, string> = {
    CARGO_NET_OFFLINE: 'true',
    CARGO_TARGET_DIR: target,
    CARGO_BUILD_BUILD_DIR: target,
    RUSTUP_AUTO_INSTALL: '0',
  }
  const run: Toolchain['run'] = (program, args, cwd) => {
    const options = {
      cwd,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 60_000,
    } as const
    const { status, stdout, stderr, error } = spawnSync(program, args, options)
    return { output: status === 0 ? stdout.trim() : undefined, complaint: error?.message ?? stderr.trim() }
  }
  const sysrootIn = (cwd: string): string | undefined => run('rustc', ['--print', 'sysroot'], cwd).output
  let sysroot = sysrootIn(root)
  // The project may pin a toolchain that is not installed.
  const fallback = sysroot ? undefined : run('rustup', ['default'], scratch).output?.split(' ')[0]
  if (fallback) {
    env.RUSTUP_TOOLCHAIN = fallback
    sysroot = sysrootIn(root)
  }
  return { env, sysroot, host: /^host: (\S+)/m.exec(run('rustc', ['-vV'], root).output ?? '')?.[1], run }
}

/**
 * A folder with the standard library's crates, and without their workspace manifest: that needs crates from the network,
 * and without them `std` cannot see `core`. It is empty if no sources are installed.
 */
export function linkStandardLibrary({ sysroot }: Toolchain, folder: string): string {
  // A system's rust-analyzer comes with sources, which rustup's toolchain may lack.
  const prefixes = (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((bin) => join(bin, '..'))
  const installed = [...(sysroot ? [sysroot] : []), ...prefixes].map((prefix) =>
    join(prefix, 'lib/rustlib/src/rust/library'),
  )
  const library = [process.env.RUST_SRC_PATH, ...installed].find((path) => path && existsSync(join(path, 'core')))
  mkdirSync(folder, { recursive: true })
  if (!library) return folder
  for (const entry of readdirSync(library, { withFileTypes: true })) {
    if (!entry.isFile() && entry.name !== 'vendor')
      link(realpathSync(join(library, entry.name)), join(folder, entry.name))
  }
  return folder
}
