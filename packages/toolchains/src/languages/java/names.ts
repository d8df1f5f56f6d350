/** Which names a piece of code declares for itself, and which it takes from around it. */
import { closerOf, isWord, mayBeType } from './tokens.js'

/** What follows a lambda's parameter. */
const TO_ARROW = /^(?:(?:, \S+ )*\) )?->/
const LOOK_AHEAD = 16
const TYPE_KEYWORD = /^(?:class|interface|enum|record)$/

/** A method is another thing than a variable, so it is named as `size()`. */
interface Names {
  declared: Set<string>
  used: Set<string>
}

/** `x` in `a.x` is another thing than `x`, unless `a` is `this`. */
export const isSelected = (words: string[], at: number): boolean =>
  /^(?:\.|::)$/.test(words[at - 1] ?? '') && words[at - 2] !== 'this'

/** Whether the `>` at `end` closes a type's arguments, and is no comparison. */
function endsTypeArguments(words: string[], end: number): boolean {
  let depth = 0
  for (let at = end; isWord(words[at]) || /^[<>,.?[\]]$/.test(words[at] ?? ''); at--) {
    depth += Number(words[at] === '>') - Number(words[at] === '<')
    if (depth === 0) return words[at - 1] !== '.'
  }
  return false
}

/** An arrow follows a `case` and its guard, as it does a lambda's parameters. */
function isInLabel(words: string[], at: number): boolean {
  return words.findLast((word, before) => before < at && /^(?:case|->|[:;{}])$/.test(word)) === 'case'
}

function isDeclared(words: string[], at: number): boolean {
  const before = words[at - 1]
  // In `final Point p`, the word after `final` is a type.
  const isLast = !isWord(words[at + 1]) && !/^[.<]$/.test(words[at + 1] ?? '')
  if (TYPE_KEYWORD.test(before ?? '')) return true
  if (before === '>') return endsTypeArguments(words, at - 1)
  if (before === '...' || (before === ']' && words[at - 2] === '[') || (isLast && mayBeType(before))) return true
  return TO_ARROW.test(words.slice(at + 1, at + LOOK_AHEAD).join(' ')) && !isInLabel(words, at)
}

function nameAt(words: string[], at: number): string | undefined {
  if (!isWord(words[at]) || isSelected(words, at)) return undefined
  const isMethod = words[at - 1] === '::' || (words[at + 1] === '(' && !/^(?:new|record|@)$/.test(words[at - 1] ?? ''))
  return isMethod ? `${words[at]}()` : words[at]
}

const isOnThis = (words: string[], at: number): boolean =>
  words[at - 2] === 'this' && /^(?:\.|::)$/.test(words[at - 1] ?? '')

/** From the index where each class starts to that of its last brace. One with no name starts at its first brace. */
function classesIn(words: string[]): Map<number, number> {
  const classes = new Map<number, number>()
  for (const [at, word] of words.entries()) {
    if (TYPE_KEYWORD.test(word) && words[at - 1] !== '.' && mayBeType(words[at + 1])) {
      let body = at
      while (body < words.length - 1 && words[body] !== '{') body = closerOf(words, body) + 1
      classes.set(at, Math.max(at, closerOf(words, body)))
    } else if (word === 'new') {
      const opener = words.findIndex((each, after) => after > at && /^[([;)]$/.test(each))
      const body = words[opener] === '(' ? closerOf(words, opener) + 1 : -1
      if (words[body] === '{') classes.set(body, closerOf(words, body))
    }
  }
  return classes
}

/** A member hides a name in the whole class, also above itself. A parameter or a local variable does so only in its member. */
function usedByClass(words: string[]): string[] {
  const declared = new Set<string>()
  let [braces, parentheses, member] = [0, 0, 0]
  const mentions = words.flatMap((word, at) => {
    braces += Number(word === '{') - Number(word === '}')
    parentheses += Number(word === '(') - Number(word === ')')
    const isAmongMembers = braces === 0 || (braces === 1 && parentheses === 0)
    if (isAmongMembers && (word === ';' || word === '}')) member++
    const name = nameAt(words, at)
    // As the `y` of `int x, y;` is.
    const isListed = isAmongMembers && words[at - 1] === ',' && /^[,;=]$/.test(words[at + 1] ?? '')
    if (name && (isListed || isDeclared(words, at))) declared.add(isAmongMembers ? name : `${member} ${name}`)
    return name && !isOnThis(words, at) ? { name, member } : []
  })
  return mentions.flatMap(({ name, member }) => (declared.has(name) || declared.has(`${member} ${name}`) ? [] : name))
}

/** Outside a class, a name counts by its first mention. */
export function namesIn(words: string[]): Names {
  const names: Names = { declared: new Set(), used: new Set() }
  const mention = (name: string, as: keyof Names): void => {
    if (!names.used.has(name) && !names.declared.has(name)) names[as].add(name)
  }
  const classes = classesIn(words)
  for (let at = 0; at < words.length; at++) {
    const [name, end] = [nameAt(words, at), classes.get(at)]
    if (end !== undefined) {
      for (const used of usedByClass(words.slice(at, end + 1))) mention(used, 'used')
      at = end
    } else if (name && isOnThis(words, at)) names.used.add(name)
    else if (name) mention(name, isDeclared(words, at) ? 'declared' : 'used')
  }
  return names
}

/** What the patterns in a statement's condition declare. That may be in scope after the statement. */
export function bindingsOf(words: string[]): string[] {
  const head =
    words[1] === '(' && /^(?:if|while|for)$/.test(words[0] ?? '') ? words.slice(0, closerOf(words, 1) + 1) : []
  return head.includes('instanceof') ? [...namesIn(head).declared] : []
}

/** Whether statements have a `return;` of their own, and not one of a lambda or a class among them. */
export function returnsNothing(words: string[]): boolean {
  let statementStart = 0
  for (let at = 0; at < words.length; at++) {
    const word = words[at]
    if (word === 'return' && words[at + 1] === ';') return true
    const head = word === '{' ? words.slice(statementStart, at) : []
    const isLambda = head.at(-1) === '->' && head[0] !== 'case' && head[0] !== 'default'
    const isClass = head.includes('=') && head.includes('new') && !/^(?:if|for|while|try|else)$/.test(head[0] ?? '')
    if (word === '(' || isLambda || isClass) at = closerOf(words, at)
    else if (word === ';' || word === '{' || word === '}') statementStart = at + 1
  }
  return false
}
