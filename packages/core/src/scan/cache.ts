/** Scans kept on disk, one file each. Whatever goes wrong here only costs a new scan. */
import { randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { hash } from '../hash.js'
import type { Frame, Look, Scan, Scanner } from './types.js'

/** A digest of the scanning code, set by the build, so that no release reads another's entries. */
declare const SCANNER_DIGEST: string

/** A line is its `inComment`, then each span's text and the index of its look. */
type Entry = [frame: Frame, looks: Look[], lines: (string | number)[][]]

let versions: string | undefined

/** Wraps `scan`. `identity` must cover everything but the text that affects its result. */
export function cached(folder: string, identity: string, scan: Scanner): Scanner {
  versions ??= `${SCANNER_DIGEST} ${createRequire(import.meta.url)('shiki/package.json').version}`
  return async (lines) => {
    const key = hash(JSON.stringify([versions, identity, lines]))
    const path = join(folder, `${key}.scan`)
    const stored = read(path, key)
    if (stored) return stored
    const fresh = await scan(lines)
    write(folder, path, key, fresh)
    return fresh
  }
}

function read(path: string, key: string): Scan | undefined {
  try {
    const [checksum, json = ''] = readFileSync(path, 'utf8').split('\n')
    if (checksum !== hash(key + json)) return undefined
    const [frame, looks, lines] = JSON.parse(json) as Entry
    return {
      frame,
      lines: lines.map((line) => {
        const spans = []
        for (let at = 1; at < line.length; at += 2) {
          spans.push({ text: line[at] as string, look: looks[line[at + 1] as number] as Look })
        }
        return { inComment: line[0] === 1, spans }
      }),
    }
  } catch {
    return undefined
  }
}

function write(folder: string, path: string, key: string, scan: Scan): void {
  const looks = new Map<Look, number>()
  const lines = scan.lines.map(({ inComment, spans }) => {
    const line: (string | number)[] = [Number(inComment)]
    for (const { text, look } of spans) {
      if (!looks.has(look)) looks.set(look, looks.size)
      line.push(text, looks.get(look) as number)
    }
    return line
  })
  const json = JSON.stringify([scan.frame, [...looks.keys()], lines] satisfies Entry)
  // Renaming is atomic, so a parallel build sees a whole entry or none.
  const draft = `${path}.${randomUUID()}`
  try {
    mkdirSync(folder, { recursive: true })
    try {
      writeFileSync(draft, `${hash(key + json)}\n${json}`)
      renameSync(draft, path)
    } finally {
      rmSync(draft, { force: true })
    }
  } catch {
    // A cache that cannot be written must not fail the build.
  }
}
