/** What builds have written into a site's folder. It is published with the site, and anyone may have edited it. */
import { createHash } from 'node:crypto'
import { appendFileSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'
import { INDEX } from '../browse/format.js'

/** Each line is a build in JSON. A new `.json` file in a project would outdate the cache of hovers. */
export const RECORD = `${INDEX}/written`

export interface Written {
  /** Its path in the site. */
  name: string
  digest: string
  sources: string[]
}

/** `inputs` and `sources` are paths from the project's folder, with forward slashes. */
export interface Recorded {
  /** Tells apart the projects that share a folder. */
  project: string
  inputs: string[]
  files: Written[]
}

/** The name counts too, so that no entry can be pointed at a copy that someone else has made. */
export const digestOf = (name: string, data: string | Buffer): string =>
  createHash('sha256').update(`${name}\0`).update(data).digest('base64url').slice(0, 22)

function textOf(value: unknown): string {
  if (typeof value !== 'string') throw new TypeError('The record is damaged.')
  return value
}

interface Stored {
  project: unknown
  inputs: unknown[]
  sources: unknown[]
  files: [name: unknown, digest: unknown, ...sources: number[]][]
}

/** A line that is damaged gives no build. */
export function readRecord(folder: string): Recorded[] {
  return readText(join(folder, RECORD))
    .split('\n')
    .filter(Boolean)
    .flatMap((line) => {
      try {
        const { project, inputs, sources, files }: Stored = JSON.parse(line)
        return {
          project: textOf(project),
          inputs: inputs.map(textOf),
          files: files.map(([name, digest, ...numbers]) => ({
            name: textOf(name),
            digest: textOf(digest),
            sources: numbers.map((number) => textOf(sources[number])),
          })),
        }
      } catch {
        return []
      }
    })
}

/** So that a file is known though its build is stopped before it saves the whole record. */
export function appendToRecord(folder: string, build: Recorded): void {
  try {
    mkdirSync(join(folder, INDEX), { recursive: true })
    appendFileSync(join(folder, RECORD), spellRecord([build]))
  } catch {
    // Saving the record fails too, and says why.
  }
}

/** Sorted, so that the order of the work does not show. A source is given by number, since many files may hold it. */
export function spellRecord(builds: Recorded[]): string {
  const spelled = builds.map(({ project, inputs, files }) => {
    const numbers = new Map<string, number>()
    const rows = files
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ name, digest, sources }) => [
        name,
        digest,
        ...sources.toSorted().map((source) => once(numbers, source, () => numbers.size)),
      ])
    return JSON.stringify({ project, inputs: inputs.toSorted(), sources: [...numbers.keys()], files: rows })
  })
  return `${spelled.sort().join('\n')}\n`
}
