/** `collapse={2-9}`. A fold is a `<details>`, which opens with no script, and by itself for a link or find-in-page. */
import type { Element, ElementContent } from 'hast'
import { addStyle, element } from '../../../../util/src/hast.js'
import type { AnchoredNote } from '../../format/ranges.js'
import type { Highlighted } from '../../render/pre.js'
import { hasRow, type Meta, readRows } from '../../settings/meta.js'
import type { Labels } from '../../settings/options.js'

/** The first and last index of each run of folded lines. Ranges that only touch stay two folds. */
function findFolds(count: number, { items }: Meta, notes: AnchoredNote[]): [first: number, last: number][] {
  const off = items.findLastIndex(({ key, value }) => key === 'collapse' && value === 'false')
  const rows = items.slice(off + 1).flatMap(({ key, value = '' }) => (key === 'collapse' ? readRows(value) : []))
  if (rows.length === 0) return []
  const noted = new Set(notes.flatMap(({ anchors }) => anchors.flat().map(({ index }) => index)))
  // A blank line within a note's rows has no anchor, but belongs to them.
  for (const anchor of notes.flatMap(({ anchors }) => anchors))
    for (let index = anchor[0]?.index ?? 0; index < (anchor.at(-1)?.index ?? 0); index++) noted.add(index)
  const folds: [number, number][] = []
  for (let index = 0; index < count; index++) {
    if (noted.has(index) || !hasRow(rows, index + 1)) continue
    const last = folds.at(-1)
    const goesOn = last?.[1] === index - 1 && rows.some(([from, to]) => from <= index && index < to)
    if (last && goesOn) last[1] = index
    else folds.push([index, index])
  }
  return folds
}

function foldElement(count: number, { folded }: Partial<Labels>): Element {
  const label = (folded ?? `{count} folded line${count === 1 ? '' : 's'}`).replaceAll('{count}', String(count))
  // The stylesheet draws the label, since the text of `<code>` is the source and nothing else.
  return element('details', { className: ['codenotes-fold'] }, [element('summary', { ariaLabel: label })])
}

/** Returns how many rows the closed folds save. */
export function fold(
  { code, lineElements }: Highlighted,
  { meta, notes, numbers }: { meta: Meta; notes: AnchoredNote[]; numbers: number[] },
  labels: Partial<Labels>,
): number {
  const folds = findFolds(lineElements.length, meta, notes)
  if (!code || folds.length === 0) return 0
  const foldOf = new Map<ElementContent, Element>()
  for (const [first, last] of folds) {
    const details = foldElement(last - first + 1, labels)
    for (const line of lineElements.slice(first, last + 1)) foldOf.set(line, details)
  }
  // A closed fold counts no lines, so the count is set anew on both sides of its edge.
  for (const index of new Set(folds.flatMap(([first, last]) => [first, last + 1]))) {
    const line = lineElements[index]
    if (line) addStyle(line, `counter-set:cn-line ${numbers[index]}`)
  }
  const children: ElementContent[] = []
  let open: Element | undefined
  code.children.forEach((node, index) => {
    // A line's break goes with it, and a gap only if it lies inside the fold.
    const isInside = node.type === 'text' || foldOf.get(code.children[index + 1] as Element) === open
    const details = foldOf.get(node) ?? (isInside ? open : undefined)
    if (details && details !== open) children.push(details)
    open = details
    ;(details?.children ?? children).push(node)
  })
  code.children = children
  return foldOf.size - folds.length
}
