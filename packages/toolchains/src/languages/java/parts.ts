/** The items of a fence and of its context, on whole lines, less what a later fence declares anew. */
import { groupBy } from '../../../../util/src/group.js'
import { bySection, type CodeLine, isOwn, textOf } from '../code.js'
import { type Item, itemsOf, type Kind } from './items.js'
import { bindingsOf, isSelected, namesIn } from './names.js'
import { codeTokensOf, isComment, tokensOf, wordsOf } from './tokens.js'

/** An item with the comments above it. Items that share a line are one part. */
export interface Part {
  kind: Kind
  items: Item[]
  lines: CodeLine[]
  /** The line of its first word. */
  head: CodeLine
  words: string[]
}

/** Ends the new name of a variable whose own a later fence has taken. */
const RENAMED = '$replaced'
/** Of the kinds on one line, the first in this list counts, since its place can hold most of the others. */
const RANKS: Kind[] = ['package', 'import', 'statement', 'method', 'constructor', 'field', 'variable', 'type']

export const namesOf = ({ items }: Part): string[] => items.flatMap(({ names }) => names)
export const wordsIn = (parts: Part[]): string[] => parts.flatMap(({ words }) => words)
export const isLocal = ({ kind }: Part): boolean => kind === 'statement' || kind === 'variable'
const variablesIn = (parts: Part[]): string[] =>
  parts.filter(isLocal).flatMap((part) => [...namesOf(part), ...bindingsOf(part.words)])

function partsIn(lines: CodeLine[]): Part[] {
  const tokens = tokensOf(textOf(lines))
  const groups: { items: Item[]; from: number; to: number }[] = []
  const spanning = tokens.filter((token) => isComment(token) && token.lastLine > token.line)
  for (const item of itemsOf(tokens.filter((token) => !isComment(token)))) {
    const last = groups.at(-1)
    const from = item.tokens[0]?.line ?? 0
    // No line can be put in the middle of a comment.
    const to = spanning.reduce(
      (end, { line, lastLine }) => (line === end ? lastLine : end),
      item.tokens.at(-1)?.lastLine ?? 0,
    )
    if (last && from <= last.to) Object.assign(last, { items: [...last.items, item], to })
    else groups.push({ items: [item], from, to })
  }
  return groups.map(({ items, from, to }, at) => ({
    kind: RANKS.find((kind) => items.some((item) => item.kind === kind)) as Kind,
    items,
    lines: lines.slice((groups[at - 1]?.to ?? -1) + 1, at === groups.length - 1 ? undefined : to + 1),
    head: lines[from] as CodeLine,
    words: items.flatMap((item) => wordsOf(item.tokens)),
  }))
}

/** Gives its lines with other words. `reword` gives nothing for a word that stays. */
export function reworded(part: Part, reword: (words: string[], at: number) => string | undefined): Part {
  const lines = [...part.lines]
  for (const [at, { text, line, start }] of [...codeTokensOf(textOf(lines)).entries()].reverse()) {
    const word = reword(part.words, at)
    const old = lines[line] as CodeLine
    if (word !== undefined)
      lines[line] = { ...old, text: old.text.slice(0, start) + word + old.text.slice(start + text.length) }
  }
  return { ...(partsIn(lines)[0] as Part), kind: part.kind }
}

/** What a later declaration must have in common with an earlier one to replace it. */
function keysOf({ items }: Part): string[] {
  return items.flatMap(({ kind, names, signature }) =>
    kind === 'package'
      ? [kind]
      : (signature ?? names.map((name) => (kind === 'import' || kind === 'type' ? `type ${name}` : name))),
  )
}

/** Java lets no local variable hide another, so the earlier one gets another name. Any other declaration goes. */
function makeRoomFor(earlier: Part[], later: Part[], count: number): Part[] {
  const keys = new Set(later.flatMap(keysOf))
  const { declared } = namesIn(wordsIn(later.filter(isLocal)))
  const taken = new Set(variablesIn(earlier).filter((name) => keys.has(name) || declared.has(name)))
  const rename = (words: string[], at: number): string | undefined =>
    taken.has(words[at] as string) && !isSelected(words, at) && words[at + 1] !== '('
      ? words[at] + RENAMED + count
      : undefined
  return earlier.flatMap((part) => {
    if (isLocal(part)) return part.words.some((word) => taken.has(word)) ? reworded(part, rename) : part
    const own = keysOf(part)
    return own.length > 0 && own.every((key) => keys.has(key)) ? [] : part
  })
}

/** An earlier fence's statements matter only for its variables. Left in, they might not fit what is declared anew. */
function withoutIdle(context: Part[], own: Part[]): Part[] {
  const variables = new Set(variablesIn(context))
  const kept = new Set([...context.filter((part) => !isLocal(part) || part.lines[0]?.origin === 'prelude'), ...own])
  const needed = new Set([...kept].flatMap(({ words }) => [...namesIn(words).used]))
  for (const section of [...groupBy(context.filter(isLocal), ({ lines }) => lines[0]?.section).values()].reverse()) {
    const words = wordsIn(section)
    if (!words.some((word) => variables.has(word) && needed.has(word))) continue
    for (const word of words) needed.add(word)
    for (const part of section) kept.add(part)
  }
  return context.filter((part) => kept.has(part))
}

export function partsOf(lines: CodeLine[]): { context: Part[]; own: Part[] } {
  const own = partsIn(lines.filter(isOwn))
  const sections = bySection(lines.filter((line) => !isOwn(line))).map(partsIn)
  const earlier = sections.reduce((all, later, at) => [...makeRoomFor(all, later, at), ...later], [])
  return { context: withoutIdle(makeRoomFor(earlier, own, sections.length), own), own }
}
