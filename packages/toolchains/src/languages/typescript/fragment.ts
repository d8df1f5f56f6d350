/** Any list of statements is a module, so a fence needs no wrapper. It may have files and options of its own. */
import type { CodeError, Position } from '../../lsp/types.js'
import { blanked, bySection, type CodeLine, hoist, isOwn } from '../code.js'
import { codeOf, depthsIn, outlineOf } from './statements.js'

export { readCompilerOption } from './compiler-options.js'
export { splitFiles } from './files.js'

/** These count only above the first code of a file. */
const PRAGMA = /^\s*(?:\/\/\s*@ts-(?:no)?check\b|\/\/\/\s*<reference\s)/

function pragmasOf(section: CodeLine[]): CodeLine[] {
  const firstCode = section.findIndex(({ text }) => !/^\s*(?:$|\/[/*]|\*|#!)/.test(text))
  return section.slice(0, firstCode < 0 ? undefined : firstCode).filter(({ text }) => PRAGMA.test(text))
}

export function complete(lines: CodeLine[]): CodeLine[] {
  // One fence's exemption is not the next one's.
  const exemptions = bySection(lines)
    .flatMap(pragmasOf)
    .filter((line) => !isOwn(line) && line.text.includes('@ts-nocheck'))
  return hoist(
    lines.map((line) => (exemptions.includes(line) ? blanked(line) : line)),
    pragmasOf,
  )
}

/** These say that the file, `module` or `target` allows no `await` at the top level. */
export const TOP_LEVEL_AWAIT = [1309, 1375, 1378, 1431, 1432, 2853, 2854]
/** The module that `declare module` names is missing, has no types, or cannot be added to. */
const NOT_AUGMENTABLE = [2664, 2665, 2671]
const UNUSED_LABEL = 7028
const UNUSED_BEFORE_COMMA = 2695

const onlyDeclares = (lines: CodeLine[]): boolean =>
  /^(?:[\s;]|declare\s+(?:module\s*"+|global)|\{\s*\})*$/.test(outlineOf(codeOf(lines), 0))

/** Not so in `grid[1, 2]`, where the comma is a mistake. */
function startsStatement({ line, character }: Position, lines: CodeLine[]): boolean {
  const before = codeOf(lines.slice(0, line + 1)).slice(0, character - (lines[line]?.text.length ?? 0))
  return /(?:^|[\n;])\s*$/.test(before) && depthsIn(`${before} `).at(-1) === 0
}

export function forgives({ code, start }: CodeError, lines: CodeLine[]): boolean {
  const [number, line] = [Number(code), lines[start.line]]
  // A path can only name a module that exists.
  if (NOT_AUGMENTABLE.includes(number))
    return (
      line?.text[start.character + 1] !== '.' && onlyDeclares(lines.filter(({ section }) => section === line?.section))
    )
  if (number === UNUSED_BEFORE_COMMA) return startsStatement(start, lines)
  // One prelude serves TypeScript and JavaScript, and its types are wanted in both.
  const isPreludesType = line?.origin === 'prelude' && number >= 8000 && number < 8100
  return TOP_LEVEL_AWAIT.includes(number) || number === UNUSED_LABEL || isPreludesType
}
