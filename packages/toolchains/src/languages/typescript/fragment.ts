/** Any list of statements is a module, so a fence needs no wrapper. It may have files and options of its own. */
import type { CodeError } from '../../lsp/types.js'
import { blanked, bySection, type CodeLine, hoist, isOwn } from '../code.js'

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

/** One prelude serves TypeScript and JavaScript, and its types are wanted in both. */
export const forgives = ({ code = '', start }: CodeError, lines: CodeLine[]): boolean =>
  lines[start.line]?.origin === 'prelude' && /^80\d\d$/.test(code)
