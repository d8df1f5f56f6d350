import { readFileSync, statSync } from 'node:fs'
import { hash } from '../../../core/src/index.js'

const LARGEST_READ = 50e6

/** Changes when the file does, for a host that has to notice. */
export function digestOf(path: string): string {
  try {
    // What is too large to include is not read here either.
    const stats = statSync(path)
    return stats.isFile() && stats.size < LARGEST_READ ? hash(readFileSync(path, 'latin1')) : `${stats.size}`
  } catch {
    return 'missing'
  }
}
