import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'

/** Makes the folders on the way too. Returns `path`. */
export function write(path: string, text: string): string {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
  return path
}
