/** A module is a project, unless a workspace uses it. */

import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { once } from '../../../../util/src/remember.js'
import { upFrom } from '../../project/paths.js'
import { run } from '../../project/processes.js'
import { moduleOf, OFFLINE } from './packages.js'

const tops = new Map<string, string>()

function topOf(module: string): string {
  const top = upFrom(module).find((folder) => existsSync(join(folder, 'go.work')))
  if (!top) return module
  const { output = '{}' } = run(['go', 'work', 'edit', '-json', join(top, 'go.work')], { cwd: top, env: OFFLINE })
  const used: { DiskPath: string }[] = JSON.parse(output).Use ?? []
  return used.some(({ DiskPath }) => resolve(top, DiskPath) === module) ? top : module
}

export function projectOf(folder: string): string | undefined {
  const module = moduleOf(folder)
  return module && once(tops, module, () => topOf(module))
}
