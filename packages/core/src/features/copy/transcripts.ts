/** What the copy button leaves out of each line, so that what it copies can be run. */
import { diffMarkOf, hasMarkColumn, isDiffHeader } from '../../scan/diff.js'
import { HASH, OF_CONSOLES, OF_SCRIPTS, OF_WINDOWS_SCRIPTS, type Prompt } from './prompts.js'
import { ofRepl, REPLS } from './repls.js'
import { ofShell } from './shells.js'
import { type Skips, WHOLE_LINE } from './skips.js'
import { CMD, FISH, NUSHELL, POSIX, POWERSHELL, type Syntax } from './syntax.js'

export { WHOLE_LINE }

const CONSOLE = 'shellsession'
/** By the id of their language, with the prompts that a transcript may begin with. */
const SHELLS = new Map<string, [Syntax, Prompt[]]>([
  [CONSOLE, [POSIX, OF_CONSOLES]],
  ['shellscript', [POSIX, OF_SCRIPTS]],
  ['fish', [FISH, OF_SCRIPTS]],
  ['nushell', [NUSHELL, OF_SCRIPTS]],
  ['powershell', [POWERSHELL, OF_WINDOWS_SCRIPTS]],
  ['bat', [CMD, OF_WINDOWS_SCRIPTS]],
])
const ALL_REPLS = [...REPLS.values()].flat()

/** Every prompt has one, which spares most blocks the patterns. */
const SIGN = /[$#%>❯➜\]*"']/
/** A comment, an ellipsis or a blank line. */
const ASIDE = /^\s*(?:#|\/\/ |-- |::|rem |REM |\[?\.\.\.\]?$|$)/
/** Before the first prompt, any other text may be a command without one. */
const BANNER = /^(?:Last login: |Microsoft Windows \[|(?:Windows )?PowerShell(?: \d|$)|I?Python \d|psql \(|\$ )/

function ofTranscript(lines: string[], id: string): Skips | undefined {
  const [syntax = POSIX, prompts = []] = SHELLS.get(id) ?? []
  const repls = id === CONSOLE ? ALL_REPLS : (REPLS.get(id) ?? [])
  const first = lines.findIndex((line) => !ASIDE.test(line))
  const last = BANNER.test(lines[first] ?? '') ? lines.length - 1 : first
  for (let row = Math.max(first, 0); row <= last; row++) {
    const line = lines[row] as string
    if (!SIGN.test(line)) continue
    const prompt = prompts.find(({ pattern }) => pattern.test(line))
    if (prompt?.isWeak && lines.slice(0, row).some((above) => above.trim())) return undefined
    if (prompt) return ofShell(lines, row, prompt, syntax)
    const repl = repls.find(({ prompt }) => prompt.test(line))
    if (repl) return ofRepl(lines, row, repl)
  }
  if (id !== CONSOLE) return undefined
  const top = lines.findIndex((line) => line.trim())
  return HASH.pattern.test(lines[top] ?? '') ? ofShell(lines, top, HASH, syntax) : undefined
}

function ofDiff(lines: string[]): Skips {
  const hasColumn = hasMarkColumn(lines)
  return lines.map((line) => {
    const mark = diffMarkOf(line)
    if (mark === '-' || isDiffHeader(line)) return WHOLE_LINE
    return hasColumn || mark === '+' ? mark.length : 0
  })
}

/** For each line, how many characters to leave out at its start. Nothing for a block that is copied whole. */
export function skippedInCopy(lines: string[], lang: { id: string; name: string }, isDiff = false): Skips | undefined {
  if (isDiff) return ofDiff(lines)
  if (!SHELLS.has(lang.id) && !REPLS.has(lang.id)) return undefined
  const skips = ofTranscript(lines, lang.id)
  return skips?.some((skip) => skip !== WHOLE_LINE) ? skips : undefined
}
