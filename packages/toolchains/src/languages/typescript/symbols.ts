/** TypeScript names each overload and merged declaration, and also the members of each type in a union. */
import type { Position } from '../../lsp/types.js'
import type { CodeRange } from '../code.js'
import { enclosingLines, isWholeItem, scopesOf } from '../symbols.js'

const CODE = /^\s*(?![\s*]|\/[/*])./
/** Such as `export declare function `. After a bracket, the name may lie in something that its line opens. */
const MODIFIERS = /^[\w\s*]*$/

/** Declarations of one name in one block are of one thing. */
export function isOneSymbol(_: CodeRange, places: Position[], lines: string[]): boolean {
  const opensLine = ({ line, character }: Position): boolean => MODIFIERS.test(lines[line]?.slice(0, character) ?? '{')
  return places.every(opensLine) && new Set(places.map(({ line }) => enclosingLines(lines, line, CODE)[0])).size === 1
}

/** After the class come `Symbol.hasInstance`, and after a shorthand's variable its property. */
export function meansFirst(name: CodeRange): boolean {
  if (/\binstanceof\s+$/.test(name.line.text.slice(0, name.start)) && name.line.text[name.end] !== '.') return true
  return isWholeItem(name) && scopesOf(name).at(-2)?.startsWith('meta.object.member') === true
}
