/**
 * Makes a Go file of a fence. The fence's own lines keep their order. Its context is hidden, so that is sorted into
 * the places where Go wants it: imports first, and statements in the same function as the fence's.
 */

import { addedLine, isOwn, type Line, type Listing } from '../../../../core/src/format/listing.js'
import type { Server } from '../../lsp/types.js'
import { bySource, standIn } from '../code.js'
import { type Import, importsIn, missingImports } from './imports.js'
import { type Item, itemsOf, namesOf, resultCount } from './items.js'
import { packagesOf } from './packages.js'

const linesOf = (items: Item[]): Line[] => items.flatMap(({ lines }) => lines)
const isStatement = ({ kind }: Item): boolean => kind === 'statement'
const isDeclaration = ({ kind }: Item): boolean => kind === 'func' || kind === 'type' || kind === 'value'
/** Without its cuts, which would hide the fence's own lines once they have moved below them. */
const isContext = (line: Line): boolean => !isOwn(line) && !/^\s*\/\/\/?\s*---cut[a-z-]*---\s*$/.test(line.text)

/** A `var` or `const` after statements may use their variables, so it counts as one, unless a function may need it. */
function readParts(parts: Line[][]): Item[][] {
  let hasStatements = false
  return parts.map((lines) => {
    const items = itemsOf(lines)
    const hasFunctions = items.some(({ kind }) => kind === 'func')
    for (const [index, item] of items.entries()) {
      const isLocal = hasFunctions ? items[index - 1]?.kind === 'statement' : hasStatements
      if (item.kind === 'value' && isLocal) item.kind = 'statement'
      hasStatements ||= isStatement(item)
    }
    return items
  })
}

/** A later fence may declare a name anew, as each may have its `main`. */
function stillDeclared(context: Item[][], own: Item[]): Item[] {
  const names = new Set(own.filter(isDeclaration).flatMap(namesOf))
  const isReplaced = (name: string): boolean => name !== '_' && name !== 'init' && names.has(name)
  const kept: Item[] = []
  for (const part of context.toReversed()) {
    const declarations = part.filter((item) => isDeclaration(item) && !namesOf(item).some(isReplaced))
    for (const name of declarations.flatMap(namesOf)) names.add(name)
    kept.unshift(...declarations)
  }
  return kept
}

/** Each of `before` has a block of its own, so that `:=` can declare a name again. */
function inFunction(before: Item[][], statements: Item[]): Line[] {
  const blocks = before.filter((block) => block.length > 0)
  const results = [statements, ...blocks]
    .map((block) => resultCount(block.flatMap(({ tokens }) => tokens)))
    .find(Boolean)
  // These lines may stand in several functions. Their errors belong to the place where they were written.
  const repeat = (line: Line): Line => ({ ...line, state: 'hidden', origin: isOwn(line) ? 'earlier' : line.origin })
  const isCode = (line: Line): boolean => !isOwn(line) || !/^\s*\/\/[^`]*$/.test(line.text)
  return [
    addedLine(results ? `func _() (${Array(results).fill('_').join(', ')} interface{}) {` : 'func _() {'),
    ...blocks.flatMap((block) => [...linesOf(block).filter(isCode).map(repeat), addedLine('{')]),
    ...linesOf(statements),
    addedLine(`${'}'.repeat(blocks.length)}${results ? '; return ' : ''}}`),
  ]
}

/** A declaration ends the function around the statements above it, so the next function starts by repeating them. */
function bodyOf(items: Item[], context: Item[][]): Line[] {
  const before = context.map((part) => part.filter(isStatement))
  const lines: Line[] = []
  let run: Item[] = []
  for (const [index, item] of items.entries()) {
    if (isStatement(item)) run.push(item)
    // Go allows no import here. A copy stands at the top.
    else if (item.kind === 'import') lines.push(addedLine('/*'), ...item.lines, addedLine('*/'))
    else lines.push(...item.lines)
    if (run.length > 0 && items[index + 1]?.kind !== 'statement') {
      lines.push(...inFunction(before, run))
      before.push(run)
      run = []
    }
  }
  return lines
}

export async function completeGo(listing: Listing, server: Server): Promise<void> {
  const context = readParts([...bySource(listing.lines.filter(isContext)), listing.lines.filter(isOwn)])
  const own = context.pop() as Item[]
  const clauseEnd = own[1]?.kind === 'package' ? 2 : 0
  const firstCode = own.findIndex(({ kind }, index) => index >= clauseEnd && kind !== 'import' && kind !== 'comments')
  const bodyStart = firstCode < 0 ? own.length : firstCode
  const [head, body] = [own.slice(clauseEnd, bodyStart), own.slice(bodyStart)]
  const declarations = stillDeclared(context, own)

  const packages = packagesOf(server.root)
  const written = importsIn(head, packages)
  const added: Import[] = []
  for (const each of [body, ...context.toReversed()].flatMap((part) => importsIn(part, packages)))
    if (![...written, ...added].some(({ name }) => name === each.name)) added.push(each)
  // A file that has its package clause and its imports is whole, and one that it lacks is a mistake.
  if (clauseEnd === 0 || written.length === 0 || context.length > 0) {
    const all = [...declarations, ...context.flat().filter(isStatement), ...own]
    added.push(...missingImports(all, [...written, ...added], packages))
  }

  listing.lines = [
    ...(clauseEnd > 0 ? linesOf(own.slice(0, clauseEnd)) : [addedLine('package main')]),
    ...added.map(({ spec, line }) => standIn(`import ${spec}`, line)),
    ...linesOf(head),
    ...linesOf(declarations),
    ...bodyOf(body, context),
  ]
}
