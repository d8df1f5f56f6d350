/** Packages and toolchains that are installed in a project's folder. Git ignores them, but they are no secret. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { stepsTo } from '../../../toolchains/src/project/paths.js'

const FOLDERS =
  /\/(?:node_modules|bower_components|(?:site|dist)-packages|__pypackages__|vendor|\.yarn|\.m2|registry\/src|git\/checkouts|lib\/rustlib|[^/]+@v\d[^/]*)\//
/** What lies at the top of an environment or a toolchain. */
const MARKS = ['pyvenv.cfg', 'conda-meta', 'pkg/tool']

/** Only the folders below `project` count, since a project may itself be an installed package. */
export function isInstalledIn(project: string, path: string): boolean {
  const steps = stepsTo(project, path)
  if (FOLDERS.test(`/${steps.join('/')}/`)) return true
  return steps.some((_, end) => MARKS.some((mark) => existsSync(join(project, ...steps.slice(0, end + 1), mark))))
}
