/** A project inside another, such as an example, mostly imports the outer one. So the outermost counts. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isInside, upFrom } from '../../project/paths.js'

const MARKS = [
  'pyrightconfig.json',
  'pyproject.toml',
  'setup.py',
  ...['.venv', 'venv', 'env'].map((name) => `${name}/pyvenv.cfg`),
]

export function projectOf(folder: string, root: string): string | undefined {
  // A package may have a module named `setup`.
  const isProject = (each: string): boolean =>
    !existsSync(join(each, '__init__.py')) && MARKS.some((name) => existsSync(join(each, name)))
  return upFrom(folder).findLast((each) => isInside(root, each) && isProject(each))
}
