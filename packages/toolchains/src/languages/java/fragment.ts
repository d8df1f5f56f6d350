/**
 * Makes a Java file of a fence: a class around its members, and in that a method around its statements. The fence's own
 * lines keep their order. Its context is hidden, so that is sorted into the places where Java wants it.
 */
import { addedLine, type CodeLine, isOwn } from '../code.js'
import type { Kind } from './items.js'
import { namesIn, returnsNothing } from './names.js'
import { isLocal, namesOf, type Part, partsOf, reworded } from './parts.js'
import { WRAPPER } from './wrapper.js'

const MAIN = /\bvoid main \(/
const CLASSIC_MAIN = /\bstatic (?:\w+ )*void main \( [^)]/
/** These may never get to their end, which would make the statements after them an error. */
const MAY_NOT_END = /^(?:return|throw|if|for|while|do|try|switch|synchronized|\{)$/
/** Only the analysis of flow finds this error, and the compiler skips that in a method which has another. */
const PROBE: CodeLine = {
  ...addedLine('int $unset; $unset++;'),
  probe: 'an error in it, or in the code that it continues, stopped the compiler early',
}

const linesOf = (parts: Part[]): CodeLine[] => parts.flatMap(({ lines }) => lines)
const wordsIn = (parts: Part[]): string[] => parts.flatMap(({ words }) => words)
const ofKind = (parts: Part[], ...kinds: Kind[]): Part[] => parts.filter(({ kind }) => kinds.includes(kind))
const has = ({ items }: Part, ...words: string[]): boolean =>
  items.some(({ modifiers }) => modifiers.some((word) => words.includes(word)))
const isHeader = ({ kind }: Part): boolean => kind === 'package' || kind === 'import'
const isType = ({ kind }: Part): boolean => kind === 'type'

function usesAny(part: Part, others: Part[]): boolean {
  const { used } = namesIn(part.words)
  return others.some((other) => other !== part && namesOf(other).some((name) => used.has(name)))
}

/** A `main` in a class, or one of the forms that need no class. A bare `static void main(String[] args)` is a member. */
function isProgram(part: Part): boolean {
  const code = part.words.join(' ')
  if (isType(part)) return MAIN.test(code)
  return part.kind === 'method' && namesOf(part).includes('main') && !CLASSIC_MAIN.test(code)
}

/** A variable that a member uses has to be a field, and so has each that its value uses. */
function makeFields(parts: Part[]): void {
  const users = parts.filter((part) => !isLocal(part) && !isHeader(part))
  for (const user of users) {
    for (const part of ofKind(parts, 'variable')) {
      if (part.words.slice(0, 2).includes('var') || !usesAny(user, [part])) continue
      part.kind = 'field'
      users.push(part)
    }
  }
}

/** Statements that stand elsewhere too. Their errors belong to the place where they were written. */
function repeated(parts: Part[]): CodeLine[] {
  return parts.flatMap(({ lines, words }) => [
    ...(MAY_NOT_END.test(words[0] ?? '') ? [{ ...addedLine('if (true)'), origin: 'earlier' as const }] : []),
    ...lines.map((line) => (isOwn(line) ? { ...line, origin: 'earlier' as const } : line)),
  ])
}

/** Statements may throw anything, and return anything or nothing. */
function inMethod(earlier: Part[], lines: CodeLine[], isVoid: boolean, count: number): CodeLine[] {
  return [
    addedLine(`${isVoid ? 'void' : 'java.lang.Object'} run$${count}() throws java.lang.Throwable { if (true) {`),
    ...repeated(earlier),
    ...lines,
    addedLine(isVoid ? '} }' : '} return null; }'),
  ]
}

/** A class among members is `static` like one at the top level, unless it uses a member that is not. */
function asMember(part: Part, all: Part[]): CodeLine[] {
  const members = ofKind(all, 'field', 'method').filter((member) => !has(member, 'static'))
  if (!isType(part) || has(part, 'static') || usesAny(part, members)) return part.lines
  return part.lines.toSpliced(part.lines.indexOf(part.head), 0, addedLine('static'))
}

/** A member ends the method around the statements above it, so the next method starts by repeating them. */
function inClass(context: Part[], own: Part[], needsProbe: boolean): CodeLine[] {
  const all = [...context, ...own]
  const earlier = context.filter(isLocal)
  const isVoid = returnsNothing(wordsIn(all.filter(isLocal)))
  const lines = context.flatMap((part) => (isLocal(part) ? [] : asMember(part, all)))
  if (needsProbe) lines.push(...inMethod(earlier, [PROBE], isVoid, 0))
  let run: Part[] = []
  for (const [at, part] of own.entries()) {
    if (isLocal(part)) run.push(part)
    else lines.push(...asMember(part, all))
    const next = own[at + 1]
    if (run.length === 0 || (next && isLocal(next))) continue
    lines.push(...inMethod(earlier, linesOf(run), isVoid, at + 1))
    earlier.push(...run)
    run = []
  }
  // A constructor says what its class is called.
  const [name] = ofKind(all, 'constructor').flatMap(namesOf)
  const isAbstract = ofKind(all, 'method').some((part) => has(part, 'abstract'))
  // With this constructor, the value of a field may throw too.
  const opening = name ? `${name} {` : `${WRAPPER} { ${WRAPPER}() throws java.lang.Throwable {}`
  return [addedLine(`${isAbstract ? 'abstract ' : ''}class ${opening}`), ...lines, addedLine('}')]
}

/** From the first part that is no type to the last. */
function middleOf(parts: Part[]): Part[] {
  const first = parts.findIndex((part) => !isType(part))
  return first < 0 ? [] : parts.slice(first, parts.findLastIndex((part) => !isType(part)) + 1)
}

/** Types stay at the top level, where their private members are private. If one cannot, the others go with it. */
function mustNest(context: Part[], own: Part[]): boolean {
  const all = [...context, ...own]
  const members = ofKind(all, 'field', 'method')
  return (
    middleOf(own).some(isType) ||
    own.filter((part) => isType(part) && has(part, 'public')).length > 1 ||
    all.some((part) => isType(part) && (has(part, 'static', 'private', 'protected') || usesAny(part, members)))
  )
}

/** A file has one public type at most. */
function atTopLevel(part: Part): CodeLine[] {
  const count = part.items[0]?.modifiers.length
    ? part.words.findIndex((word) => /^(?:class|interface|enum|record)$/.test(word))
    : 0
  return reworded(part, (words, at) =>
    at < count && /^(?:public|protected|private|static)$/.test(words[at] as string) ? '' : undefined,
  ).lines
}

function bodyOf(context: Part[], own: Part[]): CodeLine[] {
  const isWhole = own.some(isProgram)
  if (isWhole) return [...context.filter(isType).flatMap(atTopLevel), ...linesOf(own)]
  makeFields([...context, ...own])
  const needsProbe = context.length > 0
  if (mustNest(context, own)) return inClass(context, own, needsProbe)
  const middle = middleOf(own)
  const start = middle[0] ? own.indexOf(middle[0]) : 0
  const others = context.filter((part) => !isType(part))
  return [
    ...context.filter(isType).flatMap(atTopLevel),
    ...linesOf(own.slice(0, start)),
    ...(middle.length > 0 || needsProbe ? inClass(others, middle, needsProbe) : []),
    ...linesOf(own.slice(start + middle.length)),
  ]
}

export function complete(lines: CodeLine[]): CodeLine[] {
  const { context, own } = partsOf(lines)
  // A bracket that closes nothing would close one of ours.
  const isUnbalanced = own.some(({ items }) => items.some(({ tokens }) => tokens[0]?.text === '}'))
  if (own.length === 0 || isUnbalanced) return lines.filter(isOwn)
  const bodyStart = own.findIndex((part) => !isHeader(part))
  const header = bodyStart < 0 ? own : own.slice(0, bodyStart)
  const importsStart = header[0]?.kind === 'package' ? 1 : 0
  return [
    ...linesOf([...ofKind(context, 'package'), ...header.slice(0, importsStart)]),
    ...linesOf([...ofKind(context, 'import'), ...header.slice(importsStart)]),
    ...bodyOf(
      context.filter((part) => !isHeader(part)),
      own.slice(header.length),
    ),
  ]
}
