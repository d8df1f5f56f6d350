/** Known failures pass. An entry is tied to its document, its fence's code and the error. */
import { realPathOf } from '../../../../toolchains/src/project/files.js'
import { groupBy } from '../../../../util/src/group.js'
import { hash } from '../../../../util/src/hash.js'
import { error, FENCE, type Mistake, quote, START, warning } from '../../base/mistakes.js'
import type { Block } from '../../format/block.js'
import type { Example } from '../../program/example.js'
import { idOfLanguage, type ToolSettings } from '../../settings/tools.js'
import { type Entry, type Review, readBaseline } from './baseline-file.js'
import { type LineError, writtenText } from './errors.js'

export interface Failure extends Omit<Entry, 'fence'> {
  mistake: Mistake
}

/** The failures of each block that was checked. With `isWhole`, it has no others. */
const checked = new WeakMap<Block, { failures: Failure[]; isWhole: boolean }>()

/** What is left of a command's output without stack frames, paths, numbers and the quotes of a locale. */
const gistOfOutput = (output: string): string =>
  output
    .replace(/^\s+at .*/gm, '')
    .replace(/(?<![\w./])(?:[A-Za-z]:\\|\.?\/)[\w.@+-]+(?:[\\/][\w.@+-]+)+/g, '')
    .replace(/\d+/g, 'N')
    .replace(/[‘’`]/g, "'")

/** What follows a compiler's first line is advice, which changes with the code around. */
const gistOfMessage = (message: string): string => message.replace(/\n.*/s, '').replace(/\bline \d+/g, 'line N')

export function toFailure(found: LineError, shownErrors: unknown): Failure {
  const { message, code, place, line, isOutput } = found
  const unlisted = shownErrors && code ? ` If it is meant to show, add ${code} to \`@errors\`.` : ''
  return {
    mistake: error('code-error', place, message + unlisted),
    code: place === FENCE ? '' : writtenText(line).trim(),
    error: (isOutput ? gistOfOutput : gistOfMessage)(message).replace(/\s+/g, ' ').trim(),
  }
}

/** Notes and blank lines do not count. A real file is known by its name, so that an edit elsewhere in it fails nothing. */
async function digestOf(block: Block, read: Example['read'], settings: ToolSettings): Promise<string> {
  const lines = block.file || block.path ? [] : ((await read(block))?.lines ?? [])
  const code = lines.map(({ text }) => text.trimEnd()).filter(Boolean)
  return hash(JSON.stringify([idOfLanguage(block.lang, settings), block.file?.name, code])).slice(0, 12)
}

function entriesOf(document: string | undefined, { examples }: ToolSettings): Entry[] {
  if (!examples?.baseline || !document) return []
  try {
    return readBaseline(examples.baseline).get(realPathOf(document)) ?? []
  } catch (thrown) {
    if (examples.updatesBaseline) return []
    throw thrown
  }
}

/** Each of `others` takes out one that is equal to it. */
function without<T extends Omit<Entry, 'fence'>>(all: T[], others: Omit<Entry, 'fence'>[]): T[] {
  const keyOf = ({ code, error }: Omit<Entry, 'fence'>): string => `${code}\n${error}`
  const left = groupBy(others, keyOf)
  return all.filter((each) => !left.get(keyOf(each))?.pop())
}

/** The mistakes of the failures that are not known. */
export async function applyBaseline(
  { block, read }: Example,
  failures: Failure[],
  isWhole: boolean,
  settings: ToolSettings,
): Promise<Mistake[]> {
  checked.set(block, { failures, isWhole })
  if (settings.examples?.updatesBaseline) return []
  const entries = failures.length > 0 ? entriesOf(block.document, settings) : []
  const digest = entries.length > 0 && (await digestOf(block, read, settings))
  const known = entries.filter(({ fence }) => fence === digest)
  return without(failures, known).map(({ mistake }) => mistake)
}

/** For all the blocks of a document, once they are rendered. */
export async function reviewBaseline(
  document: string,
  blocks: Block[],
  read: Example['read'],
  settings: ToolSettings,
): Promise<Review> {
  const old = groupBy(entriesOf(document, settings), ({ fence }) => fence)
  const digests = new Map<Block, string>()
  for (const block of blocks)
    if (old.size > 0 || checked.get(block)?.failures.length) digests.set(block, await digestOf(block, read, settings))
  const equals = groupBy(digests.keys(), (block) => digests.get(block) as string)
  const review: Review = { entries: [], stale: [] }
  for (const fence of new Set([...old.keys(), ...equals.keys()])) {
    const same = equals.get(fence) ?? []
    // Equal fences share their entries.
    const present: Entry[] = []
    for (const block of same)
      for (const { code, error } of without(checked.get(block)?.failures ?? [], present))
        present.push({ fence, code, error })
    const unused = without(old.get(fence) ?? [], present)
    const isKept = same.some((block) => !checked.get(block)?.isWhole)
    review.entries.push(...present, ...(isKept ? unused : []))
    const [first] = unused
    if (isKept || !first || settings.examples?.updatesBaseline) continue
    const what = same[0] ? 'This example no longer has' : 'No example in this document has the code that had'
    const reason = `${what} the error ${quote(first.error)}, which the baseline lists. Run \`--update-baseline\`.`
    review.stale.push({ block: same[0], mistake: warning('stale-baseline', same[0] ? FENCE : START, reason) })
  }
  return review
}
