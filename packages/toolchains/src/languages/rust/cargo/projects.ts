/** A package is a project, unless a workspace has it as a member. Only Cargo knows that. */
import { dirname, join } from 'node:path'
import { once } from '../../../../../util/src/remember.js'
import { run } from '../../../project/processes.js'
import { packageAround } from './metadata.js'

const tops = new Map<string, string>()

function topOf(home: string, root: string): string {
  const args = ['--workspace', '--message-format=plain', '--manifest-path', join(home, 'Cargo.toml')]
  const env = { RUSTUP_AUTO_INSTALL: '0' }
  const { output } = run(['cargo', 'locate-project', ...args], { cwd: root, env })
  return output ? dirname(output) : home
}

export function projectOf(folder: string, root: string): string | undefined {
  const home = packageAround(folder)
  return home && once(tops, home, () => topOf(home, root))
}
