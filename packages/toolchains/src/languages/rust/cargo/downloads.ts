/** Asking Cargo about one dependency takes a run of its own, so those that were never downloaded are ruled out first. */
import { homedir } from 'node:os'
import { join } from 'node:path'
import { readText } from '../../../../../util/src/platform.js'
import { entriesIn } from '../../../project/files.js'
import { upFrom } from '../../../project/paths.js'
import type { Dependency } from './metadata.js'

export function mayBeDownloaded(top: string): (dependency: Dependency) => boolean {
  const home = process.env.CARGO_HOME || join(homedir(), '.cargo')
  const isVendored = [home, ...upFrom(top).map((folder) => join(folder, '.cargo'))]
    .flatMap((folder) => [join(folder, 'config.toml'), join(folder, 'config')])
    .some((config) => readText(config).includes('replace-with'))
  const cache = join(home, 'registry/cache')
  const archives = entriesIn(cache).flatMap((registry) => entriesIn(join(cache, registry.name)))
  return ({ name, source }) =>
    isVendored || source?.startsWith('git+') || archives.some((archive) => archive.name.startsWith(`${name}-`))
}
