/** The baseline on disk: sorted JSON, with no line number and no path of this machine. */
import { readFileSync, statSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import { realPathOf, statOf, writeWhole } from '../../../../toolchains/src/project/files.js'
import { isRecord } from '../../../../util/src/values.js'
import type { Mistake } from '../../base/mistakes.js'
import type { Block } from '../../format/block.js'

export interface Entry {
  /** A digest of the fence's code. */
  fence: string
  /** The line that has the error. */
  code: string
  error: string
}

/** By the real path of each document. */
export type Baseline = Map<string, Entry[]>

/** What a document's entries are after this build. */
export interface Review {
  entries: Entry[]
  /** A warning for each fence with entries that are no longer needed. Without a block, the fence has left the document. */
  stale: { block?: Block; mistake: Mistake }[]
}

const VERSION = 1
const FIELDS = ['fence', 'code', 'error'] as const

const isEntry = (value: unknown): boolean =>
  isRecord(value) && FIELDS.every((name) => typeof (value as Record<string, unknown>)[name] === 'string')

function parse(text: string, folder: string): Baseline {
  const { version, documents } = JSON.parse(text.replace(/^\ufeff/, '')) ?? {}
  if (version > VERSION) throw new Error('it was written by a later release')
  const lists = Object.entries<Entry[]>(documents ?? {})
  const areEntries = lists.every(([, entries]) => Array.isArray(entries) && entries.every(isEntry))
  if (version !== VERSION || !isRecord(documents) || !areEntries) throw new Error('it has not the form of one')
  return new Map(lists.map(([name, entries]) => [realPathOf(resolve(folder, name)), entries]))
}

const folderOf = (path: string): string => realPathOf(dirname(path))
const remembered = new Map<string, { stamp: string; baseline: Baseline }>()

/** Throws an error that says what to do. */
export function readBaseline(path: string): Baseline {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path)
    const stamp = `${mtimeMs} ${ctimeMs} ${size}`
    const known = remembered.get(path)
    const baseline = known?.stamp === stamp ? known.baseline : parse(readFileSync(path, 'utf8'), folderOf(path))
    remembered.set(path, { stamp, baseline })
    return baseline
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    const cause = code === 'ENOENT' ? 'there is no such file' : message
    throw new Error(`${relative('.', path)}: cannot read the baseline: ${cause}. \`--update-baseline\` writes it anew.`)
  }
}

/** Not by locale, which differs between machines. */
const compare = (a: string, b: string): number => Number(a > b) - Number(a < b)
const byFields = (a: Entry, b: Entry): number => FIELDS.reduce((order, name) => order || compare(a[name], b[name]), 0)

export function writeBaseline(path: string, baseline: Baseline): void {
  const documents = [...baseline]
    .filter(([, entries]) => entries.length > 0)
    .map(
      ([document, entries]) =>
        [relative(folderOf(path), document).replaceAll(sep, '/'), entries.toSorted(byFields)] as const,
    )
    .sort(([a], [b]) => compare(a, b))
  const text = JSON.stringify({ version: VERSION, documents: Object.fromEntries(documents) }, null, 2)
  writeWhole(realPathOf(path), `${text}\n`, statOf(path)?.mode)
}
