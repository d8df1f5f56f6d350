/**
 * Pyright comes with the stubs of 200 packages, each in a folder of its own. For every question about a name such as
 * `str`, it looks through all of those folders many times. So it is run from a mirror in which they are one folder.
 * Its setting `typeshedPaths` would not do: a project's configuration turns that off.
 */
import { copyFileSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { basename, dirname, join, parse } from 'node:path'
import { realPathOf } from '../../project/files.js'

const SCRIPT = 'langserver.index.js'
const STUBS = 'dist/typeshed-fallback/stubs'

function linkEntries(from: string, to: string, except?: string): void {
  mkdirSync(to, { recursive: true })
  for (const name of readdirSync(from)) if (name !== except) symlinkSync(join(from, name), join(to, name))
}

/** Pyright takes no link for a top module. Packages that share one, such as `google`, stay apart. */
function mergeStubs(from: string, to: string): void {
  for (const name of readdirSync(from).sort()) {
    const modules = readdirSync(join(from, name), { withFileTypes: true })
    const stubs = modules.filter((module) => module.isDirectory() || module.name.endsWith('.pyi'))
    const isShared = stubs.some((module) => existsSync(join(to, 'all', module.name)))
    const folder = join(to, isShared ? name : 'all')
    mkdirSync(folder, { recursive: true })
    for (const module of stubs) {
      const place = module.isDirectory() ? linkEntries : copyFileSync
      place(join(from, name, module.name), join(folder, module.name))
    }
  }
}

/** Some package managers write a shim, and no link. */
function packageOf(program: string): string | undefined {
  const isShim = basename(dirname(program)) === '.bin' && parse(program).name === 'pyright-langserver'
  const script = realPathOf(isShim ? join(program, '../../pyright', SCRIPT) : program)
  return script.endsWith(join('/pyright', SCRIPT)) ? dirname(script) : undefined
}

/** What to run in place of `program`. Nothing for another than npm's pyright, or where links are not allowed. */
export function mirrorServer(program: string, scratch: string): string[] | undefined {
  const [from, to] = [packageOf(program), join(scratch, 'pyright')]
  if (!from) return undefined
  try {
    linkEntries(join(from, 'dist'), join(to, 'dist'), 'typeshed-fallback')
    linkEntries(join(from, dirname(STUBS)), join(to, dirname(STUBS)), 'stubs')
    mergeStubs(join(from, STUBS), join(to, STUBS))
    for (const name of [SCRIPT, 'package.json']) copyFileSync(join(from, name), join(to, name))
    return [process.execPath, join(to, SCRIPT)]
  } catch {
    return undefined
  }
}
