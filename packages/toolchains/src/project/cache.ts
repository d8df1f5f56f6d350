/** Results kept on disk, one file each. Whatever goes wrong here only costs doing the work again. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { hash } from '../../../util/src/hash.js'
import { writeWhole } from './files.js'

declare global {
  /** A digest of the source, set by the build, so that no release reads what another has cached. */
  const CORE_DIGEST: string
}

let versions: string | undefined

/** The name of an entry. `identity` must cover everything that affects what it holds. */
export function cacheKey(identity: unknown): string {
  versions ??= `${CORE_DIGEST} ${createRequire(import.meta.url)('shiki/package.json').version}`
  return hash(JSON.stringify([versions, identity]))
}

/** What `compute` gives, which must survive JSON. */
export async function cached<T>(folder: string, identity: unknown, compute: () => Promise<T>): Promise<T> {
  const key = cacheKey(identity)
  const stored = readEntry(folder, key)
  if (stored !== undefined) return JSON.parse(stored)
  const fresh = await compute()
  writeEntry(folder, key, JSON.stringify(fresh))
  return fresh
}

/** Gives its JSON. On disk, a checksum and a line break come first. */
export function readEntry(folder: string, key: string): string | undefined {
  try {
    const [checksum, json] = readFileSync(join(folder, key), 'utf8').split('\n')
    return checksum === hash(key + json) ? json : undefined
  } catch {
    return undefined
  }
}

export function writeEntry(folder: string, key: string, json: string): void {
  try {
    writeWhole(join(folder, key), `${hash(key + json)}\n${json}`)
  } catch {
    // A cache that cannot be written must not fail the build.
  }
}
