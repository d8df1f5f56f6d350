/** Tells input from output at the prompts of languages and databases, which mark every line of input. */
import { indentOf, isExample } from './prompts.js'
import { type Skips, WHOLE_LINE } from './skips.js'
import { isUnfinished, nothingPending, PYTHON, readLine, type Syntax } from './syntax.js'

export interface Repl {
  prompt: RegExp
  syntax: Syntax
}

const BLOCKS = { ...PYTHON, continues: /(?:[,\\]|\bdo(?: \|[^|]{0,80}\|)?|->)$/ }
/** A statement goes on until its `;`, but the client's own commands need none. */
const SQL = {
  ...PYTHON,
  marks: /[()]|'[^']*'?/g,
  continues: /^(?!\s*(?:[\\.]|(?:use|exit|quit|help|status|source)\b))(?!.*(?:;|\\[gG])(?:\s*--.*)?$)./i,
}

/** By the id of their language. */
export const REPLS = new Map<string, Repl[]>(
  Object.entries({
    python: [
      { prompt: /^\s*>>>(?: |$)/, syntax: PYTHON },
      { prompt: /^\s*In \[[\d *]{1,9}\]:(?: |$)/, syntax: { ...PYTHON, more: /^\s*\.{3,}:(?: |$)/ } },
    ],
    ruby: [
      { prompt: /^\s*irb(?:\([^)\s]{1,80}\))?(?::\d+){0,2}[>*"'](?: |$)/, syntax: { ...BLOCKS, more: /^irb\* / } },
    ],
    elixir: [
      {
        prompt: /^\s*iex(?:\([\w@.-]+\))?\d*>(?: |$)/,
        syntax: { ...BLOCKS, more: /^\s*\.{3}(?:\([\w@.-]+\))?\d*>(?: |$)/ },
      },
    ],
    sql: [
      { prompt: /^\s*\w+=[*!]?[#>](?: |$)/, syntax: { ...SQL, more: /^\s*\w+[-('"$*][*!]?[#>](?: |$)/ } },
      { prompt: /^\s*(?:mysql|MariaDB \[[\w()]+\])>(?: |$)/, syntax: { ...SQL, more: /^\s+[-'"`]>(?: |$)/ } },
      { prompt: /^\s*sqlite>(?: |$)/, syntax: { ...SQL, more: /^\s*\.{3}>(?: |$)/ } },
    ],
  }),
)

/** `lines[start]` has the first prompt. Nothing if a line without a prompt may be input. */
export function ofRepl(lines: string[], start: number, { prompt, syntax }: Repl): Skips | undefined {
  const margin = indentOf(lines[start] as string)
  const skips: Skips = []
  const pending = nothingPending()
  let [isInput, isOutput] = [false, false]
  for (const line of lines) {
    // A notebook aligns a cell's further lines with its first, and gives them no prompt.
    const isAligned: boolean =
      isInput && /^\s*In \[/.test(lines[skips.length - 1] ?? '') && indentOf(line) >= (skips.at(-1) as number)
    const own: string | undefined = isOutput && isExample(line, margin) ? undefined : prompt.exec(line)?.[0]
    const skip: number | undefined = (own ?? (isInput ? syntax.more.exec(line)?.[0] : undefined))?.length
    isInput = skip !== undefined
    if (skip !== undefined) readLine(line.slice(skip), pending, syntax)
    else if (line.trim() && (isAligned || isUnfinished(pending))) return undefined
    if (line.trim()) isOutput = !isInput && skips.length >= start && (isOutput || !/^\s*#/.test(line))
    skips.push(skip ?? WHOLE_LINE)
  }
  return skips
}
