/** Reading and writing, so that a failure leaves nothing half done. */
import { closeSync, createReadStream, openSync, readSync, type Stats, writeFileSync } from 'node:fs'
import { realPathOf, statOf, writeWhole } from '../../toolchains/src/project/files.js'
import { decode } from '../../util/src/encoding.js'
import { STDIN } from './usage.js'

/** Equal for every name of one file: links, and other letter cases where the disk ignores them. */
export function identityOf(stats: Stats | undefined): string | undefined {
  return stats && `${stats.dev}:${stats.ino}`
}

/** The text with which a file starts. Nothing for a binary file, and empty for one that cannot be read. */
export function startOf(path: string): string | undefined {
  try {
    const start = Buffer.alloc(4096)
    const file = openSync(path, 'r')
    const length = readSync(file, start)
    closeSync(file)
    return decode(start.subarray(0, length))?.text
  } catch {
    return ''
  }
}

/** Stops reading once it has more than `most` bytes. */
export async function readInput(path: string, most: number): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of path === STDIN ? process.stdin : createReadStream(path)) {
    chunks.push(chunk)
    size += chunk.length
    if (size > most) break
  }
  return Buffer.concat(chunks)
}

export function writeOutput(path: string, data: string | Buffer): void {
  const existing = statOf(path)
  // A device or a pipe cannot be replaced; a folder gives its own error.
  if (existing && !existing.isFile()) writeFileSync(path, data)
  else writeWhole(existing ? realPathOf(path) : path, data, existing?.mode)
}

export function writeStdout(data: string | Buffer): Promise<void> {
  return new Promise((resolve, reject) => {
    // A reader that closes the pipe, as `head` does, has had what it wanted.
    process.stdout.write(data, (error) =>
      error && (error as NodeJS.ErrnoException).code !== 'EPIPE' ? reject(error) : resolve(),
    )
  })
}
