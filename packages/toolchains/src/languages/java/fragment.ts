/**
 * Makes a Java file of a fence. Its lines and those of its context are sorted into the places where Java wants them:
 * types at the top level, members in a class, and statements in one method of that class.
 */
import { addedLine, type CodeLine, isOwn, standIn } from '../code.js'
import type { FenceFacts } from '../language.js'
import { isUnusedValue, type Kind } from './items.js'
import { bindingsOf, isSelected, namesIn, returnsNothing } from './names.js'
import { isLocal, namesOf, type Part, partsOf, reworded, wordsIn } from './parts.js'
import { METHOD, WRAPPER } from './wrapper.js'

const MAIN = /\bvoid main \(/
const CLASSIC_MAIN = /\bstatic (?:\w+ )*void main \( [^)]/
/** These may never get to their end, which would make the statements after them an error. */
const MAY_NOT_END = /^(?:return|throw|if|for|while|do|try|switch|synchronized|\{|\S+ :) /
const OF_MEMBERS = ['static', 'private', 'protected']
/** Only the analysis of flow finds this error, and the compiler skips that in a method or a file which has another. */
const PROBE: CodeLine = {
  ...addedLine('int $unset; $unset++;'),
  probe: 'an error in it, or in the code that it continues, stopped the compiler early',
}

const linesOf = (parts: Part[]): CodeLine[] => parts.flatMap(({ lines }) => lines)
const ofKind = (parts: Part[], ...kinds: Kind[]): Part[] => parts.filter(({ kind }) => kinds.includes(kind))
const has = ({ items }: Part, ...words: string[]): boolean =>
  items.some(({ modifiers }) => modifiers.some((word) => words.includes(word)))
const isHeader = ({ kind }: Part): boolean => kind === 'package' || kind === 'import'
const isType = ({ kind }: Part): boolean => kind === 'type'
const isMember = (part: Part): boolean => !isType(part) && !isLocal(part)

function uses(user: Part, { items }: Part): boolean {
  const { used } = namesIn(user.words)
  return items.some(({ kind, names }) =>
    names.some((name) => {
      // A type's name stands in too many kinds of place to tell them apart, and is seldom anything else's.
      if (kind === 'type' || kind === 'nested')
        return user.words.some((word, at) => word === name && !isSelected(user.words, at))
      return used.has(kind === 'method' ? `${name}()` : name)
    }),
  )
}

/** Its canonical constructor has to be public too, so it must not lose that word. */
const isPublicRecord = (part: Part): boolean =>
  isType(part) && has(part, 'public') && part.words.join(' ').includes(`record ${namesOf(part)[0]} `)

/** A `main` in a class, or one of the forms that need no class. A bare `static void main(String[] args)` is a member. */
function isProgram(part: Part): boolean {
  const code = part.words.join(' ')
  if (isType(part)) return MAIN.test(code)
  return part.kind === 'method' && namesOf(part).includes('main') && !CLASSIC_MAIN.test(code)
}

/**
 * A variable that a member uses has to be a field, and a type that uses a member has to be nested. All others stay as they
 * are, since a field needs no value, and a nested type has nothing private.
 */
function findMembers(parts: Part[]): void {
  for (const part of parts) if (isType(part) && has(part, ...OF_MEMBERS)) part.kind = 'nested'
  const members = parts.filter(isMember)
  for (const member of members) {
    for (const part of ofKind(parts, 'variable', 'type')) {
      const mayBeField = member.kind !== 'nested' && !part.words.slice(0, 2).includes('var')
      const mustJoin = isType(part) ? uses(part, member) : mayBeField && uses(member, part)
      if (!mustJoin) continue
      part.kind = isType(part) ? 'nested' : 'field'
      members.push(part)
    }
  }
}

/** A file has one public type at most. Spaces take a modifier's place, so that all else on the line keeps its own. */
function atTopLevel(part: Part): CodeLine[] {
  const tokens = part.items.flatMap((item) => item.tokens)
  const unwanted = part.items.flatMap(({ modifiers, tokens }) =>
    ['public', ...OF_MEMBERS]
      .filter((word) => modifiers.filter((each) => each === word).length === 1)
      .map((word) => tokens.find(({ text }) => text === word)),
  )
  return reworded(part, (words, at) => (unwanted.includes(tokens[at]) ? words[at]?.replace(/./g, ' ') : undefined))
    .lines
}

/** An inner class may be named anywhere, but only an instance around it can make or extend one. */
function needsInstance(user: Part, member: Part): boolean {
  if (member.kind !== 'nested') return uses(user, member)
  const { words } = user
  return words.some(
    (word, at) =>
      namesOf(member).includes(word) &&
      (/^(?:new|extends)$/.test(words[at - 1] ?? '') || words.slice(at + 1, at + 3).join('') === '::new'),
  )
}

/** A type that only we have nested needs no instance around it, unless it uses a member that does. */
function membersOf(parts: Part[], all: Part[]): CodeLine[] {
  const ofInstance = ofKind(all, 'field', 'method').filter((member) => !has(member, 'static'))
  const nested = ofKind(all, 'nested').filter((part) => !has(part, ...OF_MEMBERS))
  for (const member of ofInstance)
    ofInstance.push(...nested.filter((part) => !ofInstance.includes(part) && needsInstance(part, member)))
  return parts.filter(isMember).flatMap((part) => {
    const staysAsItIs = !nested.includes(part) || ofInstance.includes(part)
    return staysAsItIs ? part.lines : part.lines.toSpliced(part.lines.indexOf(part.head), 0, addedLine('static'))
  })
}

/** A fragment may show a value and not use it. */
function asStatement({ items, lines }: Part): CodeLine[] {
  if (items.length > 1 || !items.every(isUnusedValue)) return lines
  const added = (text: string): CodeLine => standIn(text, lines[0])
  return [added('{ java.lang.Object $value ='), ...lines, added('}')]
}

/** `if (true)` lets the compiler go on after a statement, but it also ends the scope of a pattern's variables. */
function leadingUpTo(earlier: Part[], own: Part[]): CodeLine[] {
  return earlier.flatMap((part, at) => {
    const isUsedLater = (name: string): boolean => wordsIn([...earlier.slice(at + 1), ...own]).includes(name)
    const needsGuard = MAY_NOT_END.test(part.words.join(' ')) && !bindingsOf(part.words).some(isUsedLater)
    return needsGuard ? [{ ...addedLine('if (true)'), origin: 'earlier' as const }, ...part.lines] : part.lines
  })
}

/** Statements may throw anything, and return anything or nothing. */
function inMethod(name: string, lines: CodeLine[], isVoid: boolean): CodeLine[] {
  return [
    addedLine(`${isVoid ? 'void' : 'java.lang.Object'} ${name}() throws java.lang.Throwable { if (true) {`),
    ...lines,
    addedLine(isVoid ? '} }' : '} return null; }'),
  ]
}

interface ClassOptions {
  needsProbe: boolean
  /** It may lack a closing bracket, so nothing of the author's comes after it. */
  last?: Part
  fieldsMayThrow?: boolean
}

function inClass(context: Part[], own: Part[], { needsProbe, last, fieldsMayThrow }: ClassOptions): CodeLine[] {
  const all = [...context, ...own]
  const statements = own.filter(isLocal)
  const earlier = leadingUpTo(context.filter(isLocal), statements)
  const isVoid = returnsNothing(wordsIn(all.filter(isLocal)))
  const members = membersOf(own, all)
  const method = inMethod(METHOD, [...earlier, ...linesOf(statements)], isVoid)
  // A constructor says what its class is called.
  const [name] = ofKind(all, 'constructor').flatMap(namesOf)
  const isAbstract = ofKind(all, 'method').some((part) => has(part, 'abstract'))
  const throwing = fieldsMayThrow ? `${WRAPPER}() throws java.lang.Throwable {}` : ''
  const opening = name ? `${name} {` : `${WRAPPER} { ${throwing}`
  return [
    addedLine(`${isAbstract ? 'abstract ' : ''}class ${opening}`),
    ...membersOf(context, all),
    // In the fence's own method, its error would hide those of the fence.
    ...(needsProbe ? inMethod(`${METHOD}probe`, [...earlier, PROBE], isVoid) : []),
    ...(last && isMember(last) ? [...method, ...members] : [...members, ...method]),
    addedLine('}'),
  ]
}

function asFragment(context: Part[], own: Part[], needsProbe: boolean, isCompact = false): CodeLine[] {
  for (const part of own.filter(isPublicRecord).slice(1)) part.kind = 'nested'
  findMembers([...context, ...own])
  const last = own.at(-1)
  const types = own.filter(isType).flatMap((part) => (isPublicRecord(part) ? part.lines : atTopLevel(part)))
  // A whole program is forgiven nothing, but an earlier fence's variable may have become its field.
  const fieldsMayThrow = !isCompact || ofKind(context, 'field').length > 0
  const wrapper = inClass(context, own, { needsProbe, last, fieldsMayThrow })
  return [
    ...context.filter(isType).flatMap(atTopLevel),
    ...(last && isType(last) ? [...wrapper, ...types] : [...types, ...wrapper]),
  ]
}

/** Its own lines stay as they are. Those that need no class get the one that Java implies, which the context's members share. */
function asProgram(context: Part[], own: Part[], needsProbe: boolean): CodeLine[] {
  const isCompact = ofKind(own, 'method').length > 0
  if (isCompact && (needsProbe || context.length > 0)) {
    const members = own.map((part) => ({ ...part, kind: 'field' as const }))
    return [addedLine('import module java.base;'), ...asFragment(context, members, needsProbe, true)]
  }
  const probe = needsProbe ? inClass([], [], { needsProbe }) : []
  return [...context.filter(isType).flatMap(atTopLevel), ...probe, ...linesOf(own)]
}

export function complete(lines: CodeLine[], { isListed }: FenceFacts): CodeLine[] {
  const { context, own } = partsOf(lines)
  // A bracket that closes nothing would close one of ours.
  const isUnbalanced = own.some(({ items }) => items.some(({ tokens }) => tokens[0]?.text === '}'))
  if (own.length === 0 || isUnbalanced) return lines.filter(isOwn)
  if (isListed && !own.some(isProgram)) for (const part of [...context, ...own]) part.lines = asStatement(part)
  const bodyStart = own.findIndex((part) => !isHeader(part))
  const header = bodyStart < 0 ? own : own.slice(0, bodyStart)
  const importsStart = header[0]?.kind === 'package' ? 1 : 0
  // An error in the prelude is reported anyway.
  const needsProbe = lines.some(({ origin }) => origin === 'earlier')
  return [
    ...linesOf([...ofKind(context, 'package'), ...header.slice(0, importsStart)]),
    ...linesOf([...ofKind(context, 'import'), ...header.slice(importsStart)]),
    ...(own.some(isProgram) ? asProgram : asFragment)(
      context.filter((part) => !isHeader(part)),
      own.slice(header.length),
      needsProbe,
    ),
  ]
}
