/** A project inside another, such as an example, mostly imports the outer one. So the outermost mostly counts. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isInside, upFrom } from '../../project/paths.js'

const ENVIRONMENTS = ['.venv', 'venv', 'env'].map((name) => `${name}/pyvenv.cfg`)
const MARKS = ['pyrightconfig.json', 'pyproject.toml', 'setup.py', ...ENVIRONMENTS]

const hasAny = (folder: string, names: string[]): boolean => names.some((name) => existsSync(join(folder, name)))

export function projectOf(folder: string, root: string): string | undefined {
  // A package may have a module named `setup`.
  const around = upFrom(folder).filter(
    (each) => isInside(root, each) && hasAny(each, MARKS) && !hasAny(each, ['__init__.py']),
  )
  // Pyright finds an environment and `src` only at its own root, and the top of a workspace may have neither.
  return (
    around.find((each) => hasAny(each, ENVIRONMENTS)) ??
    around.findLast((each) => hasAny(each, ['src', 'pyrightconfig.json'])) ??
    around.at(-1)
  )
}
