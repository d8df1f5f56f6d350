/** Packages and toolchains that are installed in a project's folder. Git ignores them, but they are no secret. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { stepsTo } from '../../../toolchains/src/project/paths.js'

/** No project would give these names to a folder of its own. */
const FOLDERS = [
  /\/(?:node_modules|bower_components|(?:site|dist)-packages|__pypackages__|\.yarn|\.m2|lib\/rustlib)\//,
  /\/(?:registry\/src|git\/checkouts)\/[^/]+-[\da-f]{16}\//,
  /\/[^/]+@v\d+\.\d+\.\d[^/]*\//,
]
/** What lies at the top of an environment or a toolchain, whatever its name. */
const MARKS = ['pyvenv.cfg', 'conda-meta', 'pkg/include/textflag.h']
/** A folder named `vendor` may be the project's own, unless a package manager has left one of these in it. */
const VENDOR_MARKS = ['modules.txt', 'autoload.php', 'bundle']

/** Only the folders below `project` count, since a project may itself be an installed package. */
export function isInstalledIn(project: string, path: string): boolean {
  const steps = stepsTo(project, path)
  if (FOLDERS.some((pattern) => pattern.test(`/${steps.join('/')}/`))) return true
  return steps.some((name, index) => {
    const folder = join(project, ...steps.slice(0, index + 1))
    return (name === 'vendor' ? VENDOR_MARKS : MARKS).some((mark) => existsSync(join(folder, mark)))
  })
}
