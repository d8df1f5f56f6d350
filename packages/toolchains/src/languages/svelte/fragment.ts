/**
 * A component has at most one script of each kind, so the code of a prelude and of earlier fences goes inside the
 * fence's own. Their markup and styles are left out.
 */
import type { CodeError } from '../../lsp/types.js'
import { addedLine, bySection, type CodeLine, isOwn, textOf } from '../code.js'
import { complete as completeScript, TOP_LEVEL_AWAIT } from '../typescript/fragment.js'
import { withoutRepeatedImports } from '../typescript/imports.js'
import { codeOf, spaces, withText } from '../typescript/statements.js'
import { lineAt, type Script, type ScriptKind, scriptsIn } from './scripts.js'

export { findGuesses } from './guesses.js'

interface Context extends Pick<Script, 'kind' | 'tag'> {
  code: CodeLine[]
}

function contextIn(section: CodeLine[]): Context[] {
  const text = textOf(section)
  const scripts = scriptsIn(text)
  // A prelude may be bare code. As TypeScript, it has the types in a fence of markup alone checked.
  if (scripts.length === 0 && section[0]?.origin === 'prelude')
    return [{ kind: 'instance', tag: '<script lang="ts">', code: section }]
  return scripts.map(({ kind, tag, start, end }) => {
    const lines = withText(section, spaces(text.slice(0, start)) + text.slice(start, end))
    return { kind, tag, code: lines.slice(lineAt(text, start), lineAt(text, end) + 1) }
  })
}

function addContext(lines: CodeLine[], contexts: Context[], kind: ScriptKind): CodeLine[] {
  const fitting = contexts.filter((context) => context.kind === kind)
  const last = fitting.at(-1)
  if (!last) return lines
  const above = fitting.flatMap(({ code }) => code)
  const opening = (tag: string): CodeLine => addedLine(tag.replaceAll('\n', ' '))
  const text = textOf(lines)
  const own = scriptsIn(text).find((script) => script.kind === kind)
  if (!own) return [opening(last.tag), ...completeScript(above), addedLine('</script>'), ...lines]
  // Code may follow the tag on its line, so the tag moves up to a line of its own.
  const tagStart = own.start - own.tag.length
  const untagged = withText(lines, text.slice(0, tagStart) + spaces(own.tag) + text.slice(own.start))
  const [first, after] = [lineAt(text, tagStart), lineAt(text, own.end) + 1]
  const code = completeScript([...above, ...untagged.slice(first, after)])
  return [...lines.slice(0, first), opening(own.tag), ...code, ...lines.slice(after)]
}

/** Spaces for the markup, whose brackets need not be closed. */
function scriptCodeOf(section: CodeLine[]): string {
  const [code, scripts] = [codeOf(section), scriptsIn(textOf(section))]
  if (scripts.length === 0 && section[0]?.origin === 'prelude') return code
  return scripts.reduce((kept, { start, end }) => kept.padEnd(start) + code.slice(start, end), '')
}

export function complete(lines: CodeLine[]): CodeLine[] {
  if (lines.every(isOwn)) return lines
  const context = withoutRepeatedImports(lines, scriptCodeOf).filter((line) => !isOwn(line))
  const contexts = bySection(context).flatMap(contextIn)
  return addContext(addContext(lines.filter(isOwn), contexts, 'instance'), contexts, 'module')
}

const UNUSED = [6133, 6138, 6192, 6196, 6198, 6199, 6205]

export const forgives = ({ code }: CodeError): boolean => [...UNUSED, ...TOP_LEVEL_AWAIT].includes(Number(code))
