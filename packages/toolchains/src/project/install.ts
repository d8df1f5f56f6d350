/** Says how to install a package in the words of the project's own package manager. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { upFrom } from './paths.js'

const NPM = 'npm install --save-dev'
/** npm is last, since one stray `npm install` leaves its lock file beside another's. */
const MANAGERS = [
  { name: 'pnpm', add: 'pnpm add --save-dev', locks: ['pnpm-lock.yaml'] },
  { name: 'yarn', add: 'yarn add --dev', locks: ['yarn.lock'] },
  { name: 'bun', add: 'bun add --dev', locks: ['bun.lock', 'bun.lockb'] },
  { name: 'npm', add: NPM, locks: ['package-lock.json', 'npm-shrinkwrap.json'] },
]

function declaredIn(folder: string): string | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).packageManager.split('@')[0]
  } catch {
    return undefined
  }
}

function managerIn(folder: string): (typeof MANAGERS)[number] | undefined {
  const declared = declaredIn(folder)
  return (
    MANAGERS.find(({ name }) => name === declared) ??
    MANAGERS.find(({ locks }) => locks.some((lock) => existsSync(join(folder, lock))))
  )
}

/** `install` is a preset's, written for npm. One for another tool stays as it is. */
export function installCommand(install: string, root: string): string {
  const folders = upFrom(root)
  const manager = folders.map(managerIn).find(Boolean)
  if (!manager) return install
  const home = folders.find((folder) => existsSync(join(folder, 'package.json'))) ?? root
  // pnpm refuses to add to the top of a workspace unless told to.
  const isTop = manager.name === 'pnpm' && existsSync(join(home, 'pnpm-workspace.yaml'))
  return install.replaceAll(NPM, isTop ? `${manager.add} --workspace-root` : manager.add)
}
