/** The text of an included file, or of one of the command's inputs. */
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { getSystemErrorMap } from 'node:util'
import type { VFileMessage } from 'vfile-message'
import {
  LARGEST_BLOCK,
  LARGEST_SOURCE,
  type Mistake,
  toOwnMessage,
  tooLarge,
  warning,
} from '../../../core/src/index.js'
import { type Decoded, decode } from '../../../util/src/encoding.js'
import { remember } from '../../../util/src/remember.js'

export type Read = Decoded | { ruleId: string; problem: string }

const MOST_FILES = 16
const TOO_LARGE = { ruleId: 'block-too-large', problem: `it passes the limit of ${LARGEST_BLOCK / 1e6} MB` }
const files = new Map<string, Read>()

/** Only UTF-16 and UTF-32 take more bytes than UTF-8, and their first lines have zeros. */
function mayShrink(path: string): boolean {
  const start = Buffer.alloc(4096, 1)
  const file = openSync(path, 'r')
  readSync(file, start)
  closeSync(file)
  return start.includes(0)
}

function readAnew(path: string, size: number): Read {
  if (size > LARGEST_SOURCE || (size > LARGEST_BLOCK + 3 && !mayShrink(path))) return TOO_LARGE
  const decoded = decode(readFileSync(path))
  if (!decoded) return { ruleId: 'include-unreadable', problem: 'it is a binary file, not text' }
  return Buffer.byteLength(decoded.text) > LARGEST_BLOCK ? TOO_LARGE : decoded
}

export function readIncluded(path: string): Read {
  try {
    const stats = statSync(path, { bigint: true })
    if (!stats.isFile())
      return { ruleId: 'include-unreadable', problem: `it is ${stats.isDirectory() ? 'a folder, ' : ''}not a file` }
    const version = [path, stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join()
    return remember(files, MOST_FILES, version, () => readAnew(path, Number(stats.size)))
  } catch (error) {
    const { errno = 0, code, message } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR') return { ruleId: 'include-missing', problem: 'there is no such file' }
    return { ruleId: 'include-unreadable', problem: getSystemErrorMap().get(errno)?.[1] ?? message }
  }
}

export function guessedEncoding({ text }: Decoded): Mistake {
  const before = text.slice(0, text.search(/[\u0080-\uffff]/)).split(/\r\n?|\n/)
  const at = { line: before.length, column: (before.at(-1) as string).length + 1 }
  return warning('guessed-encoding', at, 'This file is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.')
}

/** Gives nothing for a binary file. Of one that has more than `most` bytes, only the start is decoded, with an error. */
export function decodeInput(
  bytes: Uint8Array,
  { isHtml, most }: { isHtml: boolean; most: number },
): (Decoded & { isTooLarge: boolean; messages: VFileMessage[] }) | undefined {
  const isTooLarge = bytes.length > most
  const decoded = decode(isTooLarge ? bytes.subarray(0, 4096) : bytes, isHtml)
  const mistakes = isTooLarge ? [tooLarge()] : decoded?.guessed ? [guessedEncoding(decoded)] : []
  return decoded && { ...decoded, isTooLarge, messages: mistakes.map(toOwnMessage) }
}
