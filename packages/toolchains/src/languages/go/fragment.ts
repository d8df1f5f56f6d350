/**
 * Makes a Go file of a fence. The fence's own lines keep their order. Its context is hidden, so that is sorted into
 * the places where Go wants it: imports first, and statements in the same function as the fence's.
 */

import type { CodeError } from '../../lsp/types.js'
import { addedLine, bySection, type CodeLine, isOwn, standIn, withoutReplaced } from '../code.js'
import type { FenceFacts } from '../language.js'
import { type Import, importsIn, missingImports } from './imports.js'
import { type Item, isDeclaration, itemsOf, namesOf, resultCount } from './items.js'
import { packagesOf } from './packages.js'

const linesOf = (items: Item[]): CodeLine[] => items.flatMap(({ lines }) => lines)
const isStatement = ({ kind }: Item): boolean => kind === 'statement'
/** Without its cuts, which Go would take for the documentation of what follows. */
const isContext = (line: CodeLine): boolean => !isOwn(line) && !/^\s*\/\/\/?\s*---cut[a-z-]*---\s*$/.test(line.text)

/** A `var` or `const` after statements may use their variables, so it counts as one, unless a function may need it. */
function readParts(parts: CodeLine[][]): Item[][] {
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

/** The context's, less those that a later fence replaces. `_` and `init` may be declared many times. */
function declarationsOf(context: Item[][], own: Item[]): Item[] {
  const all = [...context.flat(), ...own].filter(isDeclaration)
  const declarations = all.map((item) => ({
    first: item.lines[0] as CodeLine,
    last: item.lines.at(-1) as CodeLine,
    names: namesOf(item).filter((name) => name !== '_' && name !== 'init'),
  }))
  const kept = new Set(withoutReplaced(linesOf(all), declarations))
  return all.filter(({ lines }) => lines.some((line) => kept.has(line) && !isOwn(line)))
}

/** Each of `before` has a block of its own, so that `:=` can declare a name again. */
function inFunction(before: Item[][], statements: Item[]): CodeLine[] {
  const blocks = before.filter((block) => block.length > 0)
  const results = [statements, ...blocks]
    .map((block) => resultCount(block.flatMap(({ tokens }) => tokens)))
    .find(Boolean)
  // These lines may stand in several functions. Their errors belong to the place where they were written.
  const repeat = (line: CodeLine): CodeLine => ({ ...line, origin: isOwn(line) ? 'earlier' : line.origin })
  const isCode = (line: CodeLine): boolean => !isOwn(line) || !/^\s*\/\/[^`]*$/.test(line.text)
  return [
    addedLine(results ? `func _() (${Array(results).fill('_').join(', ')} interface{}) {` : 'func _() {'),
    ...blocks.flatMap((block) => [...linesOf(block).filter(isCode).map(repeat), addedLine('{')]),
    ...linesOf(statements),
    addedLine(`${'}'.repeat(blocks.length)}${results ? '; return ' : ''}}`),
  ]
}

/** A declaration ends the function around the statements above it, so the next function starts by repeating them. */
function bodyOf(items: Item[], context: Item[][]): CodeLine[] {
  const before = context.map((part) => part.filter(isStatement))
  const lines: CodeLine[] = []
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

/** The compiler wants a `main` in the package of that name. The server does not, and nor does `go test`. */
function useOfMain(own: Item[]): CodeLine[] {
  const isTest = own
    .filter(({ kind }) => kind === 'func')
    .flatMap(namesOf)
    .some((name) => /^(?:Test|Benchmark|Fuzz|Example)(?![a-z])/.test(name))
  return own[1]?.tokens[1]?.text === 'main' && !isTest ? [addedLine('var _ = main')] : []
}

export function complete(lines: CodeLine[], { root, isListed }: FenceFacts): CodeLine[] {
  const context = readParts([...bySection(lines.filter(isContext)), lines.filter(isOwn)])
  const own = context.pop() as Item[]
  const clauseEnd = own[1]?.kind === 'package' ? 2 : 0
  const firstCode = own.findIndex(({ kind }, index) => index >= clauseEnd && kind !== 'import' && kind !== 'comments')
  const bodyStart = firstCode < 0 ? own.length : firstCode
  const [head, body] = [own.slice(clauseEnd, bodyStart), own.slice(bodyStart)]
  const declarations = declarationsOf(context, own)

  const packages = packagesOf(root)
  const written = importsIn(head, packages)
  const added: Import[] = []
  for (const each of [body, ...context.toReversed()].flatMap((part) => importsIn(part, packages)))
    if (![...written, ...added].some(({ name }) => name === each.name)) added.push(each)
  // An import that a whole file lacks is a mistake. Without `examples`, that holds only if it has any.
  const isWhole = clauseEnd > 0 && (isListed || (written.length > 0 && context.length === 0))
  if (!isWhole) {
    const all = [...declarations, ...context.flat().filter(isStatement), ...own]
    added.push(...missingImports(all, [...written, ...added], packages, root))
  }

  return [
    ...(clauseEnd > 0 ? linesOf(own.slice(0, clauseEnd)) : [addedLine('package main')]),
    ...added.map(({ spec, line }) => standIn(`import ${spec}`, line)),
    ...linesOf(head),
    ...linesOf(declarations),
    ...(isWhole && isListed ? [...linesOf(body), ...useOfMain(own)] : bodyOf(body, context)),
  ]
}

const UNUSED = /\b(?:declared|imported(?: as \S+)?) (?:and|but) not used\b|\) is not used$/

/** A fence with its own `package` is a whole program. Its context is none. */
export function forgives({ message, start }: CodeError, lines: CodeLine[]): boolean {
  const line = lines[start.line]
  const isWhole = line && isOwn(line) && itemsOf(lines.filter(isOwn))[1]?.kind === 'package'
  return !isWhole && UNUSED.test(message)
}
