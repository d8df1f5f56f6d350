/** Runs a grammar over lines. */
import { getTokenStyleObject, stringifyTokenStyle } from 'shiki/core'
import { type IGrammar, INITIAL, type StateStack, type StateStackImpl } from 'shiki/textmate'
import { DEEPEST_CODE, limitPassedBy } from '../base/limits.js'
import { ANSI, PLAIN } from '../settings/languages.js'
import type { Settings } from '../settings/options.js'
import { getGrammar, getHighlighter, getPalette } from './highlighter.js'
import type { Palette } from './palette.js'
import { isComment } from './scopes.js'
import type { ScannedLine, Scanner, Scope, Span } from './types.js'

const UNCOLOURED: Scope = { stack: [], style: '' }
/** A limit would make the colours depend on how busy the machine is. */
const NO_TIME_LIMIT = 0
/** How many states of one repeated line (`}`) are remembered. */
const MOST_STATES = 8
/** How much scanned text a grammar remembers from earlier blocks. */
const MOST_CHARACTERS = 50_000

const MAY_HOLD_HOOK = /@|[(<]\d+[)>]/

/** Lines already scanned: cutting hooks leaves most lines as they were, and documents repeat themselves. */
interface Memory {
  palette: Palette
  steps: Map<string, Step[]>
  characters: number
}

const memories = new WeakMap<IGrammar, Memory>()

interface Step {
  before: StateStack
  after: StateStack
  spans: Span[]
}

function uncoloured(text: string): ScannedLine {
  return { spans: text ? [{ text, scope: UNCOLOURED }] : [], inComment: false }
}

export async function createScanner(lang: string, embeds: string[], settings: Settings): Promise<Scanner> {
  const hasGrammar = lang !== PLAIN && lang !== ANSI
  const [palette, grammar] = await Promise.all([getPalette(settings), hasGrammar && getGrammar(lang, embeds, settings)])
  const { frame } = palette
  if (lang === ANSI) return async (lines) => ({ frame, lines: await scanAnsi(lines, palette) })
  if (!grammar) return async (lines) => ({ frame, lines: lines.map(uncoloured) })
  const scan = grammarScanner(grammar, palette)
  return async (lines) => ({ frame, lines: scan(lines) })
}

async function scanAnsi(lines: readonly string[], palette: Palette): Promise<ScannedLine[]> {
  const { tokens } = (await getHighlighter()).codeToTokens(lines.join('\n'), { ...palette.shikiOptions, lang: ANSI })
  // Equal scopes are one object, so that a repeated escape does not cut a word.
  const scopes = new Map<string, Scope>()
  const scopeOf = (style: string): Scope =>
    scopes.get(style) ?? (scopes.set(style, { stack: [], style }).get(style) as Scope)
  return tokens.map((line) => ({
    inComment: false,
    spans: line.map((token) => ({
      text: token.content,
      scope: scopeOf(stringifyTokenStyle(token.htmlStyle ?? getTokenStyleObject(token))),
    })),
  }))
}

/** `equals` overlooks whether a rule began at the end of its line, which decides where `\G` matches. */
function isSameState(a: StateStack, b: StateStack): boolean {
  if (!a.equals(b)) return false
  let [x, y] = [a, b] as (StateStackImpl | null)[]
  for (; x && y && x !== y; x = x.parent, y = y.parent) {
    if (x.beginRuleCapturedEOL !== y.beginRuleCapturedEOL) return false
  }
  return true
}

function grammarScanner(grammar: IGrammar, palette: Palette): (lines: readonly string[]) => ScannedLine[] {
  const earlier = memories.get(grammar)
  const memory = earlier?.palette === palette ? earlier : { palette, steps: new Map<string, Step[]>(), characters: 0 }
  memories.set(grammar, memory)

  function step(text: string, before: StateStack): Step {
    const steps = memory.steps.get(text) ?? []
    const known = steps.find((other) => isSameState(other.before, before))
    if (known) return known
    const { tokens, ruleStack } = grammar.tokenizeLine(text, before, NO_TIME_LIMIT)
    const spans: Span[] = []
    for (const { startIndex, endIndex, scopes } of tokens) {
      if (startIndex < text.length)
        spans.push({ text: text.slice(startIndex, endIndex), scope: palette.scopeOf(scopes) })
    }
    const made = { before, after: ruleStack, spans }
    if (steps.length < MOST_STATES) memory.steps.set(text, [...steps, made])
    memory.characters += text.length
    // The block at hand keeps it; later ones start afresh.
    if (memory.characters > MOST_CHARACTERS) memories.delete(grammar)
    return made
  }

  /** Asks the grammar what a bare word would be in place of the line. */
  function continuesComment(text: string, state: StateStack): boolean {
    const last = step(`${/^\s*/.exec(text)?.[0]}x`, state).spans.at(-1)
    return last !== undefined && isComment(last.scope)
  }

  return (lines) => {
    const mayHaveHooks = lines.some((text) => MAY_HOLD_HOOK.test(text))
    let state: StateStack = INITIAL
    let afterComment = false
    return lines.map((text) => {
      // Shiki does not show empty lines to the grammar either.
      if (!text || limitPassedBy(text)) return uncoloured(text)
      const inComment = afterComment && continuesComment(text, state)
      const { spans, after } = step(text, state)
      // Only text that is no real code nests this deep. Starting afresh keeps it linear.
      state = after.depth > DEEPEST_CODE ? INITIAL : after
      afterComment = mayHaveHooks && isComment((spans.at(-1) as Span).scope)
      return { spans, inComment }
    })
  }
}
