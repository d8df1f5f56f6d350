/** Tells a shell's commands from its output. Each function gives nothing where the lines can be read two ways. */
import { CERTAIN, indentOf, isExample, type Prompt } from './prompts.js'
import { type Skips, WHOLE_LINE } from './skips.js'
import {
  type Heredoc,
  isInString,
  isUnfinished,
  nothingPending,
  POSIX,
  POWERSHELL,
  readLine,
  type Syntax,
} from './syntax.js'

interface Session {
  lines: string[]
  prompts: Prompt[]
  /** Of the block's language. */
  syntax: Syntax
}

interface Command {
  /** From the line of its prompt on. */
  skips: Skips
  hasHeredoc: boolean
}

/** After `\`, this is a redirection as much as a prompt and a last argument. */
const TO_FILE = /^> (?!-)(?:"?[\w~$/.-]{0,200}[./][\w-]+"?|"?\$\{?\w+\}?"?|\S+(?= 2>))(?: 2>\S+)?$/
/** A sentence, or the heading that npm prints above a script. */
const NO_COMMAND = /^\s*(?:# +(?! )(?:[A-Z][a-z]*[,:]?(?: |$)|.*[a-z][.:!?]$)|> @?[\w./-]+@\d)/

/** Bare words that no command has: an instruction's verb first, or a small word of English later. */
const PLAIN_WORDS =
  /^\s*# +(?=[a-z ]+$)(?:(?:install|run|start|build|create|add|update|use|see|or|then|now|first|and)\b|(?!echo ).* (?:the|an?|your|this|it|to|for|with|of)\b)/
/** PowerShell looks at the next line before it takes a command as finished. */
const GOES_ON = /^\s*(?:\| |(?:else|elseif|catch|finally)\s*[{([])/

function promptOf(line: string, { prompts, syntax }: Session): { length: number; syntax: Syntax } | undefined {
  for (const prompt of prompts) {
    const length = prompt.pattern.exec(line)?.[0].length
    if (length) return { length, syntax: syntax === POWERSHELL ? syntax : (prompt.syntax ?? syntax) }
  }
  return undefined
}

/** The body and its delimiter. A `>` is a prompt only if every line has one, down to the delimiter. */
function readHeredoc(session: Session, from: number, heredoc: Heredoc, margin: number): Skips | undefined {
  const { lines } = session
  const marginOf = (line: string): number => Math.min(margin, indentOf(line))
  const moreOf = (line: string): number => POSIX.more.exec(line.slice(marginOf(line)))?.[0].length ?? 0
  let isPrompted = true
  let mayHaveEnded = false
  for (let row = from; row < lines.length; row++) {
    const line = lines[row] as string
    isPrompted &&= moreOf(line) > 0
    const skipOf = (text: string): number => marginOf(text) + (isPrompted ? moreOf(text) : 0)
    const text = line.slice(skipOf(line))
    if (text.trim() === heredoc.delimiter) {
      // No shell takes an indented delimiter, but authors align it with their command.
      const isLast = row + 1 === lines.length || promptOf(lines[row + 1] as string, session)
      if (heredoc.stripsTabs || indentOf(text) === 0 || isLast) return lines.slice(from, row + 1).map(skipOf)
      mayHaveEnded = true
    } else if (mayHaveEnded && promptOf(line, session)) return undefined
  }
  return undefined
}

function readCommand(session: Session, from: number, length: number, syntax: Syntax): Command | undefined {
  const { lines } = session
  const margin = indentOf(lines[from] as string)
  const pending = nothingPending()
  const skips = [length]
  /** Where in `skips` the further lines are that begin like a prompt for more. */
  const prompted: number[] = []
  let [hasBare, hasHeredoc, beginsInString] = [false, false, false]
  readLine((lines[from] as string).slice(length), pending, syntax)
  while (from + skips.length < lines.length) {
    const isJoined = pending.goesOn && lines[from + skips.length - 1]?.endsWith('\\')
    if (pending.heredocs.length > 0 && !isJoined && !isInString(pending, syntax)) {
      for (const heredoc of pending.heredocs.splice(0)) {
        const body = readHeredoc(session, from + skips.length, heredoc, margin)
        if (!body) return undefined
        for (const skip of body) skips.push(skip)
      }
      hasHeredoc = true
      continue
    }
    const line = lines[from + skips.length] as string
    const indent = Math.min(margin, indentOf(line))
    const more = hasBare ? 0 : (syntax.more.exec(line.slice(indent))?.[0].length ?? 0)
    // PowerShell asks for more even where a command could end.
    if (!isUnfinished(pending) && !(more && syntax === POWERSHELL)) {
      if (syntax === POWERSHELL && GOES_ON.test(line)) return undefined
      break
    }
    const own = more ? undefined : promptOf(line, session)
    if (own && (isInString(pending, syntax) || (hasBare && !pending.goesOn))) return undefined
    if (more) {
      if (prompted.length === 0) beginsInString = isInString(pending, syntax)
      prompted.push(skips.length)
    } else if (!own && line.trim()) hasBare = true
    const skip = own?.length ?? indent + more
    skips.push(skip)
    readLine(line.slice(skip), pending, syntax)
  }
  if (hasBare && pending.closers.length > 0) return undefined
  if (hasBare && prompted.length > 0) {
    if (!beginsInString) return undefined
    for (const index of prompted) skips[index] = Math.min(margin, indentOf(lines[from + index] as string))
  }
  const isRedirection = skips.length === 2 && lines[from]?.endsWith('\\') && TO_FILE.test(lines[from + 1] as string)
  return isRedirection ? undefined : { skips, hasHeredoc }
}

/** Whether the further lines of a command after `#` or `>` could be commands of their own, or it a comment. */
function isDoubtful(lines: string[], from: number, { skips, hasHeredoc }: Command): boolean {
  if ([NO_COMMAND, PLAIN_WORDS].some((pattern) => pattern.test(lines[from] as string))) return true
  return skips.some((skip, index) => {
    const line = lines[from + index] as string
    if (index === 0 || skip > indentOf(line)) return false
    return hasHeredoc ? line.includes('<<') : !/\s[\\`^]$/.test(lines[from + index - 1] as string)
  })
}

/** `lines[start]` has the `first` prompt. */
export function ofShell(lines: string[], start: number, first: Prompt, syntax: Syntax): Skips | undefined {
  const session = { lines, syntax, prompts: CERTAIN.includes(first) ? CERTAIN : [first, ...CERTAIN] }
  const margin = indentOf(lines[start] as string)
  const skips: Skips = new Array(start).fill(WHOLE_LINE)
  let [isOutput, hasOutput, allHaveHeredocs] = [false, false, true]
  // Bare lines may be the commands, and the marked ones comments or output. But neither of those has a heredoc.
  const isMixed = (): boolean => first.isWeak === true && hasOutput && !allHaveHeredocs
  while (skips.length < lines.length && !isMixed()) {
    const row = skips.length
    const line = lines[row] as string
    // Yarn echoes a script after a `$`.
    const isPrinted: boolean = isOutput && (isExample(line, margin) || /^yarn run v/.test(lines[row - 1] as string))
    const prompt = isPrinted ? undefined : promptOf(line, session)
    if (!prompt || !line.slice(prompt.length).trim()) {
      if (!prompt && (first.isWeak ? /[^\s#]/ : /^\s*[^\s#]/).test(line)) isOutput = hasOutput = true
      skips.push(WHOLE_LINE)
      continue
    }
    const command = readCommand(session, row, prompt.length, prompt.syntax)
    if (!command || (first.isWeak && isDoubtful(lines, row, command))) return undefined
    for (const skip of command.skips) skips.push(skip)
    isOutput = false
    allHaveHeredocs &&= command.hasHeredoc
  }
  return isMixed() ? undefined : skips
}
