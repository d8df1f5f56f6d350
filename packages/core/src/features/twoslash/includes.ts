/** `@include: name`, which stands for the code of an earlier fence marked `include name`. */
import { type Mistake, quote, warning } from '../../base/mistakes.js'
import type { Block } from '../../format/block.js'
import { type Line, type Listing, placeOn, rescan } from '../../format/listing.js'
import type { Section } from '../../program/context.js'
import { type Example, earlierBlocks, isFence } from '../../program/example.js'
import { pieceName } from '../../settings/tools.js'
import { commentText } from './comment.js'

/** A piece's code up to this line has a name of its own: `name-step`. */
const STEP = /^\s*\/\/ - (\S+)/
const INCLUDE = /^@include:\s*(\S+)$/

/** The pieces that a piece includes stand above it, so there is no circle. */
async function textsOf(name: string, from: Block, read: Example['read']): Promise<string[] | undefined> {
  for (const block of earlierBlocks(from)) {
    const own = pieceName(block.meta)
    if (!own || !(name === own || name.startsWith(`${own}-`))) continue
    const texts = (await read(block))?.lines.map((line) => line.text) ?? []
    const end = name === own ? texts.length : texts.findIndex((text) => `${own}-${STEP.exec(text)?.[1]}` === name)
    if (end < 0) continue
    const expanded: string[][] = []
    for (const text of texts.slice(0, end).filter((text) => !STEP.test(text))) {
      const inner = INCLUDE.exec(text.replace(/^\s*\/\/\s*/, '').trimEnd())?.[1]
      expanded.push((inner && (await textsOf(inner, block, read))) || [text])
    }
    return expanded.flat()
  }
  return undefined
}

/** The new lines have the place of the `@include`, which is where their mistakes are reported. */
async function expand(listing: Listing, { block, read }: Example, mistakes: Mistake[]): Promise<void> {
  const expanded = new Map<Line, Line[]>()
  for (const line of listing.lines) {
    const name = INCLUDE.exec(commentText(line))?.[1]
    const texts = name ? await textsOf(name, block, read) : undefined
    if (texts) {
      // The line itself stays first, so that a hook on it keeps its place.
      line.text = texts[0] ?? ''
      expanded.set(line, [line, ...texts.slice(1).map((text) => ({ ...line, text }))])
    } else if (name && line.state !== 'hidden') {
      const reason = `No earlier fence of this document is marked ${quote(`twoslash include ${name}`)}, so this line stays.`
      mistakes.push(warning('twoslash-notation', placeOn(line), reason))
    }
  }
  if (expanded.size === 0) return
  listing.lines = listing.lines.flatMap((line) => expanded.get(line) ?? line)
  await rescan(listing)
}

export async function expandIncludes(example: Example, sections: Section[], mistakes: Mistake[]): Promise<void> {
  if (!isFence(example.block)) return
  // An earlier fence reports its own.
  for (const { listing, origin } of sections) await expand(listing, example, origin === 'own' ? mistakes : [])
}
