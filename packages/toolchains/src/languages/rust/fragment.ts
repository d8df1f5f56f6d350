/** Puts `fn main` around a fence that has none, as rustdoc does. For hovers alone, items stay where `crate::` finds them. */

import { addedLine, bySection, type CodeLine, withoutReplaced } from '../code.js'
import type { FenceFacts } from '../language.js'
import { withoutRepeatedImports } from './imports.js'
import { codeOf, outline, type Part } from './outline.js'

/** The prelude, an earlier fence, or the fence itself. */
interface Section {
  attributes: CodeLine[]
  externCrates: CodeLine[]
  body: CodeLine[]
  isPrelude: boolean
  hasStatements: boolean
  /** It ends as `Ok::<(), E>(())` does, so that it may use `?`. */
  returns: boolean
}

function toSection(lines: CodeLine[], all: Part[]): Section {
  const own = new Set(lines)
  const parts = all.filter(({ first }) => own.has(first))
  /** How many lines at the start hold only such parts. */
  const leading = (...kinds: Part['kind'][]): number => {
    const other = parts.find(({ kind }) => !kinds.includes(kind))
    const before = other ? parts.slice(0, parts.indexOf(other)) : parts
    return lines.indexOf(before.findLast(({ last }) => last !== other?.first)?.last as CodeLine) + 1
  }
  const has = (wanted: Part['kind']): boolean => parts.some(({ kind }) => kind === wanted)
  const afterAttributes = leading('crate-attribute')
  const afterCrates = Math.max(afterAttributes, leading('crate-attribute', 'extern-crate'))
  // One that loads macros is an error inside `main`, so rustdoc moves it from wherever it stands.
  const later = parts
    .filter(
      ({ kind, first, last }, at) =>
        kind === 'extern-crate' && parts[at - 1]?.last !== first && parts[at + 1]?.first !== last,
    )
    .flatMap(({ first, last }) => lines.slice(lines.indexOf(first), lines.indexOf(last) + 1))
  const externCrates = new Set([...lines.slice(afterAttributes, afterCrates), ...later])
  return {
    attributes: lines.slice(0, afterAttributes),
    externCrates: [...externCrates],
    body: lines.slice(afterCrates).filter((line) => !externCrates.has(line)),
    isPrelude: lines[0]?.origin === 'prelude',
    hasStatements: has('statement') || (has('macro') && !has('main')),
    returns: lines.map(codeOf).join('').replace(/\s/g, '').endsWith('(())'),
  }
}

function inMain(sections: Section[]): CodeLine[] {
  const last = sections.at(-1)
  if (!last) return []
  const body = sections.flatMap((section) =>
    section.returns && section !== last ? [...section.body, addedLine('?;')] : section.body,
  )
  if (last.returns)
    return [addedLine('fn main() -> core::result::Result<(), impl core::fmt::Debug> {'), ...body, addedLine('}')]
  if (!sections.some(({ returns }) => returns)) return [addedLine('fn main() {'), ...body, addedLine('}')]
  const opening = 'fn main() -> core::result::Result<(), Box<dyn std::error::Error>> {'
  return [addedLine(opening), ...body, addedLine('Ok(()) }')]
}

/** The index of the first section that goes into our `main`, or -1. */
function firstInMain(sections: Section[], hasMain: boolean, { isCheck, flags }: FenceFacts): number {
  const found = sections.findIndex(({ hasStatements }) => hasStatements)
  if (!isCheck) return found
  // Tests count only at the top.
  if (flags.includes('test_harness')) return -1
  const isBare = sections.some(({ attributes }) => attributes.some((line) => /\bno_(?:std|main)\b/.test(codeOf(line))))
  return found >= 0 || hasMain || isBare ? found : sections.findIndex(({ isPrelude }) => !isPrelude)
}

export function complete(written: CodeLine[], fence: FenceFacts): CodeLine[] {
  const kept = withoutReplaced(written, outline(written))
  const parts = outline(kept)
  const sections = bySection(kept).map((lines) => toSection(lines, parts))
  const hasMain = parts.some(({ kind }) => kind === 'main')
  const found = firstInMain(sections, hasMain, fence)
  const from = found < 0 ? sections.length : found
  const items = sections.slice(0, from).flatMap(({ body }) => body)
  const main = inMain(sections.slice(from))
  // Our `main` takes the place of the context's.
  const ours = main.slice(0, 1).map((line) => ({ first: line, last: line, names: ['fn main'] }))
  const top = withoutReplaced(items, [...parts.filter(({ first }) => items.includes(first)), ...ours])
  return [
    ...sections.flatMap(({ attributes }) => attributes),
    ...sections.flatMap(({ externCrates }) => externCrates),
    // Not at the end, where it would be the item that a stray attribute lacks.
    ...(hasMain || main.length > 0 ? [] : [addedLine('fn main() {}')]),
    ...withoutRepeatedImports(top, parts),
    ...withoutRepeatedImports(main, parts),
  ]
}
