/** Asking Cargo about one dependency takes a run of its own, so those that were never downloaded are ruled out first. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { upFrom } from '../../../project/find.js'
import type { Dependency } from './metadata.js'

const entriesOf = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : [])

export function mayBeDownloaded(top: string): (dependency: Dependency) => boolean {
  const home = process.env.CARGO_HOME || join(homedir(), '.cargo')
  const isVendored = [home, ...upFrom(top).map((folder) => join(folder, '.cargo'))]
    .flatMap((folder) => [join(folder, 'config.toml'), join(folder, 'config')])
    .some((config) => existsSync(config) && readFileSync(config, 'utf8').includes('replace-with'))
  const cache = join(home, 'registry/cache')
  const archives = entriesOf(cache).flatMap((registry) =>
    registry.startsWith('.') ? [] : entriesOf(join(cache, registry)),
  )
  return ({ name, source }) =>
    isVendored || source?.startsWith('git+') || archives.some((archive) => archive.startsWith(`${name}-`))
}
