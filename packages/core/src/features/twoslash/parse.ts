/** Reads Twoslash's notations, in any language's comments. */

import type { FenceRules } from '../../../../toolchains/src/languages/language.js'
import { type Mistake, quote, warning } from '../../base/mistakes.js'
import { isBlank, isShown, type Line, placeOn } from '../../format/listing.js'
import { commentText } from './comment.js'

/** A comment that is about the code above it: `^?`, `^^^` or `@log:`. */
export interface Pointer {
  line: Line
  /** The line that it is about. */
  target: Line | undefined
  /** Its `^` marks, as offsets. Without them it is about the whole line. */
  span?: [start: number, end: number]
  text?: string
  variant?: string
}

export interface Twoslash {
  /** Code that is hidden. */
  cut: Set<Line>
  /** The notations that are hidden themselves. */
  directives: Set<Line>
  queries: Pointer[]
  remarks: Pointer[]
  compilerOptions: Record<string, unknown>
  /** The codes of the errors that are meant to show. */
  shownErrors?: string[] | 'all'
  /** Each code in `@errors`, with the line that names it. */
  promisedErrors: Map<string, Line>
  ignoredErrors?: string[] | 'all'
  ignoresCutErrors?: boolean
  hasNoHovers?: boolean
}

const CUT = /^---cut(?:-(?<kind>before|after|start|end))?---$/
const TAG = /^@(?<tag>\w+)(?::\s*(?<value>.*))?$/
const VARIANTS = new Map([
  ['log', 'info'],
  ['warn', 'warning'],
  ['error', 'danger'],
  ['annotate', 'success'],
])
const UNSUPPORTED = /^(?:\^\||@showEmit\w*(?::|$))/
/** What is left of Twoslash's tags once ours are read. Any other tag may be the code's own. */
const LIKE_A_TAG =
  /^@(?:(?:[fF]ilename|highlight|target|lib|types|jsx\w*|module\w*|declaration\w*):|(?:keepNotations|strict\w*|(?:no|allow|check|exact|experimental|es|isolated)[A-Z]\w*)(?::|$))/

const codesIn = (value: string): string[] =>
  value.match(/[^\s,]+/g)?.map((code) => code.replace(/^TS(?=\d)/i, '')) ?? []

/** Says whether the tag is one about checking. */
function readCheckTag(tag: string, value: string | undefined, line: Line, found: Twoslash): boolean {
  const isOn = value !== 'false'
  const adding = (known: string[] | 'all' = []): string[] | 'all' =>
    known === 'all' ? known : [...known, ...codesIn(value ?? '')]
  if (tag === 'errors' && value !== undefined) {
    found.shownErrors = adding(found.shownErrors)
    for (const code of codesIn(value)) found.promisedErrors.set(code, line)
  } else if (tag === 'noErrors' && !isOn) found.shownErrors ??= []
  else if (tag === 'noErrors') found.ignoredErrors = !value || value === 'true' ? 'all' : adding(found.ignoredErrors)
  else if (tag === 'noErrorValidation') found.shownErrors = isOn ? 'all' : found.shownErrors
  else if (tag === 'noErrorsCutted') found.ignoresCutErrors = isOn
  else if (tag === 'noStaticSemanticInfo') found.hasNoHovers = isOn
  else return false
  return true
}

function findCuts(lines: Line[], said: string[], warn: (line: Line, reason: string) => void): Set<Line> {
  const cut = new Set<Line>()
  let first = 0
  let end = lines.length
  let start: number | undefined
  for (const [index, line] of lines.entries()) {
    const match = CUT.exec(said[index] as string)
    if (!match) continue
    const { kind = 'before' } = match.groups ?? {}
    if (kind === 'before') first = index + 1
    else if (kind === 'after') end = Math.min(end, index)
    else if (kind === 'start') start ??= index
    else if (start === undefined) warn(line, 'This `---cut-end---` has no `---cut-start---` above it, so it stays.')
    else {
      for (const between of lines.slice(start, index + 1)) cut.add(between)
      start = undefined
    }
  }
  if (start !== undefined)
    warn(lines[start] as Line, 'This `---cut-start---` has no `---cut-end---` below it, so it stays.')
  for (const line of [...lines.slice(0, first), ...lines.slice(end)]) cut.add(line)
  return cut
}

/** A fence may have files and compiler options of its own, where its language reads them. */
interface Kind extends Pick<FenceRules, 'splitFiles' | 'readCompilerOption'> {
  /** It is a source file on a page of its own, whose `^^^` and `@error:` are ordinary comments. */
  isSource: boolean
}

export function parseTwoslash(
  all: Line[],
  { splitFiles, readCompilerOption, isSource }: Kind,
  mistakes: Mistake[],
): Twoslash {
  const warn = (line: Line, reason: string): void => {
    mistakes.push(warning('twoslash-notation', placeOn(line), reason))
  }
  const lines = all.filter(isShown)
  const said = lines.map(commentText)
  const found: Twoslash = {
    cut: findCuts(lines, said, warn),
    directives: new Set(),
    queries: [],
    remarks: [],
    compilerOptions: {},
    promisedErrors: new Map(),
  }
  const { directives, queries, remarks, compilerOptions } = found
  /** The last line that is no notation, and the last such that is not blank. */
  let above: Line | undefined
  let code: Line | undefined

  /** Says whether the line is a notation that is hidden. */
  function readDirective(line: Line, says: string): boolean {
    const { tag = '', value } = TAG.exec(says)?.groups ?? {}
    const [, carets, text] = /^(\^{2,})(?:\s+(.*))?$/.exec(says) ?? []
    const option = /^\s*\/\//.test(line.text) ? readCompilerOption?.(tag, value) : undefined
    if (isSource && (carets || VARIANTS.has(tag))) return false
    if (carets) {
      const start = line.text.indexOf('^')
      remarks.push({ line, target: above, span: [start, start + carets.length], text })
    } else if (VARIANTS.has(tag) && value) remarks.push({ line, target: code, text: value, variant: VARIANTS.get(tag) })
    else if (option?.value !== undefined) compilerOptions[option.name] = option.value
    else if (option) warn(line, `${quote(value ?? '')} is no value of \`${option.name}\`, so this line has no effect.`)
    else if (UNSUPPORTED.test(says))
      warn(line, `The Twoslash notation ${quote(says)} is not supported, and is left out.`)
    else return readCheckTag(tag, value, line, found)
    return true
  }

  for (const [index, line] of lines.entries()) {
    const says = said[index] as string
    if (says.startsWith('^?')) {
      const start = line.text.indexOf('^?')
      queries.push({ line, target: above, span: [start, start + 1] })
    } else if (says && readDirective(line, says)) directives.add(line)
    else {
      above = line
      if (!isBlank(line) && !found.cut.has(line)) code = line
      if (LIKE_A_TAG.test(says) && !(splitFiles && /^@filename:/i.test(says)))
        warn(line, `The Twoslash notation ${quote(says)} is not supported here, and stays in the code.`)
    }
  }
  return found
}
