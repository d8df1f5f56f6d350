/** The Rust tools that serve a project, run so that they fetch nothing and build nothing in it. */
import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { realPathOf } from '../../../project/files.js'
import { link } from '../../../project/mirror.js'
import { run } from '../../../project/processes.js'
import type { Folders } from '../../../project/scratch.js'

export interface Toolchain {
  /** The project's own folder, from which Cargo finds its configuration and rustup its toolchain. */
  cwd: string
  env: Record<string, string>
  sysroot: string | undefined
  /** The target triple of this machine. */
  host: string | undefined
  /** rustup's default, if that stands in for a pinned toolchain which is not installed. */
  fallback: string | undefined
}

export function findToolchain({ root, scratch }: Folders): Toolchain {
  const target = join(scratch, 'target')
  const env: Record<string, string> = {
    CARGO_NET_OFFLINE: 'true',
    CARGO_TARGET_DIR: target,
    CARGO_BUILD_BUILD_DIR: target,
    RUSTUP_AUTO_INSTALL: '0',
  }
  const sysrootIn = (cwd: string): string | undefined => run(['rustc', '--print', 'sysroot'], { cwd, env }).output
  let sysroot = sysrootIn(root)
  // The project may pin a toolchain that is not installed.
  const fallback = sysroot ? undefined : run(['rustup', 'default'], { cwd: scratch, env }).output?.split(' ')[0]
  if (fallback) {
    env.RUSTUP_TOOLCHAIN = fallback
    sysroot = sysrootIn(root)
  }
  const host = /^host: (\S+)/m.exec(run(['rustc', '-vV'], { cwd: root, env }).output ?? '')?.[1]
  return { cwd: root, env, sysroot, host, fallback }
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
      link(realPathOf(join(library, entry.name)), join(folder, entry.name))
  }
  return folder
}
