/** Results kept on disk, one file each. Whatever goes wrong here only costs doing the work again. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { hash } from './hash.js'
import { writeWhole } from './write.js'

declare global {
  /** A digest of the source, set by the build, so that no release reads what another has cached. */
  const CORE_DIGEST: string
}

let versions: string | undefined

/** What `compute` gives, which must survive JSON. `identity` must cover everything that affects it. */
export async function cached<T>(folder: string, identity: unknown, compute: () => Promise<T>): Promise<T> {
  versions ??= `${CORE_DIGEST} ${createRequire(import.meta.url)('shiki/package.json').version}`
  const key = hash(JSON.stringify([versions, identity]))
  const stored = read(folder, key)
  if (stored !== undefined) return JSON.parse(stored)
  const fresh = await compute()
  write(folder, key, fresh)
  return fresh
}

/** An entry is a checksum, a line break and JSON. */
function read(folder: string, key: string): string | undefined {
  try {
    const [checksum, json] = readFileSync(join(folder, key), 'utf8').split('\n')
    return checksum === hash(key + json) ? json : undefined
  } catch {
    return undefined
  }
}

function write(folder: string, key: string, value: unknown): void {
  try {
    const json = JSON.stringify(value)
    writeWhole(join(folder, key), `${hash(key + json)}\n${json}`)
  } catch {
    // A cache that cannot be written must not fail the build.
  }
}
