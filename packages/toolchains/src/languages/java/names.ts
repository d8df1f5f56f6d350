/** Which names a piece of code declares for itself, and which it takes from around it. */
import { closerOf, isWord, mayBeType } from './tokens.js'

/** What follows a lambda's parameter. */
const TO_ARROW = /^(?:(?:, \S+ )*\) )?->/
const LOOK_AHEAD = 16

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

function isDeclared(words: string[], at: number): boolean {
  const before = words[at - 1]
  // In `final Point p`, the word after `final` is a type.
  const isLast = !isWord(words[at + 1]) && !/^[.<]$/.test(words[at + 1] ?? '')
  if (/^(?:class|interface|enum|record)$/.test(before ?? '')) return true
  if (before === '>') return endsTypeArguments(words, at - 1)
  if (before === '...' || (before === ']' && words[at - 2] === '[') || (isLast && mayBeType(before))) return true
  return TO_ARROW.test(words.slice(at + 1, at + LOOK_AHEAD).join(' '))
}

/** A name counts by its first mention. */
export function namesIn(words: string[]): { declared: Set<string>; used: Set<string> } {
  const names = { declared: new Set<string>(), used: new Set<string>() }
  for (const [at, word] of words.entries()) {
    if (!isWord(word) || isSelected(words, at)) continue
    if (words[at - 2] === 'this' && words[at - 1] === '.') names.used.add(word)
    else if (!names.used.has(word) && !names.declared.has(word))
      names[isDeclared(words, at) ? 'declared' : 'used'].add(word)
  }
  return names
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
