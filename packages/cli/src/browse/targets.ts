/** Which file a path in a document stands for. */
import { dirname, join, resolve } from 'node:path'
import { statOf } from '../../../toolchains/src/project/files.js'
import { repositoryOf } from '../../../toolchains/src/project/repository.js'
import { unescaped } from './format.js'
import type { Entry, Site } from './site.js'

/** A slash at the start means the top of the repository, as on GitHub, or else that of the site. */
export function targetOf(written: string, from: Entry, { top }: Site): string {
  const path = unescaped(written)
  if (!path.startsWith('/')) return resolve(dirname(from.path), path)
  const inRepository = resolve(join(repositoryOf(top.path) ?? top.path, path))
  return path !== '/' && statOf(inRepository) ? inRepository : resolve(join(top.path, path))
}
