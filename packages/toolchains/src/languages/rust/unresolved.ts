/**
 * rust-analyzer has no diagnostic for an unknown type, or for a path such as `shapes::gone()`. It has no hover for them
 * either, which is how they are found here.
 */
import type { Diagnostic, Hover, Position, Range } from 'vscode-languageserver-protocol'
import type { Preset } from '../../lsp/preset.js'
import { SNIPPET } from '../../project/scratch.js'

const COMMENT = /\/\/.*|\/\*(?:\/\*[\s\S]*?\*\/|[\s\S])*?\*\//
const LITERAL = /[bc]?r(#*)"[\s\S]*?"\1|[bc]?"(?:\\[\s\S]|[^"\\])*"|b?'(?:\\.[^']*|[^'\\])'|'\w+|\d\w*/
const TOKEN = new RegExp(`${COMMENT.source}|${LITERAL.source}|(?:r#)?\\p{XID_Continue}+|::|\\S`, 'gu')
const NAME = /^(?!(?:Self|self|super|crate|_)$)(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*$/u
const KEYWORD = /^(?:as|dyn|else|for|if|impl|in|let|match|mut|return|use|where|while)$/
const MODULE = /^(?:pub(?:\(.*\))? )?(?:mod|extern crate) /m

interface Suspect {
  name: string
  range: Range
  /** What stands before its `::`. Only a module's members are all known to the server. */
  qualifier?: Position
}

function suspectsIn(text: string): Suspect[] {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token))
  const word = (index: number): string => tokens[index]?.[0] ?? ''
  const isName = (index: number): boolean => NAME.test(word(index)) && !KEYWORD.test(word(index))
  const positionOf = (offset: number): Position => {
    const lines = text.slice(0, offset).split('\n')
    return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 }
  }
  const suspects: Suspect[] = []
  /** For each open bracket: a macro or an attribute is free to give the words in it any meaning. */
  const open: boolean[] = []
  for (const [at, { 0: name, index }] of tokens.entries()) {
    const before = word(at - 1)
    const isFree = open.at(-1) === true
    if (/^[([{]$/.test(name)) {
      const isMacro = before === '!' && (isName(at - 2) || word(at - 2) === '#')
      open.push(isFree || isMacro || before === '#' || word(at - 3) === 'macro_rules')
    } else if (/^[)\]}]$/.test(name)) open.pop()
    if (!isName(at)) continue
    const range = (): Range => ({ start: positionOf(index), end: positionOf(index + name.length) })
    const startsPath = word(at + 1) === '::' && word(at + 2) !== '<'
    if (before === '::') {
      if (isName(at - 2)) suspects.push({ name, range: range(), qualifier: positionOf(tokens[at - 2]?.index ?? 0) })
    } else if (!isFree && before !== '.' && (startsPath || /^\p{Lu}/u.test(name)))
      suspects.push({ name, range: range() })
  }
  return suspects
}

const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0
const overlap = (a: Range, b: Range): boolean => isBefore(a.start, b.end) && isBefore(b.start, a.end)

/** The server's own diagnostics, and for a fence also the names that it cannot resolve. */
export const pullWithUnresolved: NonNullable<Preset['pullDiagnostics']> = async (request, uri) => {
  const textDocument = { uri }
  const { items } = (await request('textDocument/diagnostic', { textDocument })) as { items: Diagnostic[] }
  if (!uri.includes(SNIPPET)) return items
  const hoverAt = async (position: Position): Promise<string | undefined> => {
    const hover = (await request('textDocument/hover', { textDocument, position })) as Hover | null
    return (hover?.contents as { value: string } | undefined)?.value
  }
  const isUnresolved = async ({ range, qualifier }: Suspect): Promise<boolean> =>
    (await hoverAt(range.start)) === undefined && (!qualifier || MODULE.test((await hoverAt(qualifier)) ?? ''))

  const explained = items.filter(({ severity, code }) => severity === 1 || /^inactive.code$/.test(String(code)))
  const suspects = suspectsIn((await request('rust-analyzer/viewFileText', textDocument)) as string).filter(
    ({ range }) => !explained.some((other) => overlap(other.range, range)),
  )
  const verdicts = await Promise.all(suspects.map(isUnresolved))
  const unresolved = suspects.filter((_, index) => verdicts[index])
  return [
    ...items,
    ...unresolved.map(({ name, range }): Diagnostic => ({ range, severity: 1, message: `cannot find \`${name}\`` })),
  ]
}
