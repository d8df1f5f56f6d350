/** Cuts Java into what stands at its top level, and tells by the first words of each where Java allows it. */
import { closerOf, isWord, mayBeType, type Token, wordsOf } from './tokens.js'

/** A `variable` has no modifier that makes it a `field`, so it can be either that or a local. A `type` may become `nested`. */
export type Kind =
  'package' | 'import' | 'type' | 'nested' | 'method' | 'constructor' | 'field' | 'variable' | 'statement'

export interface Item {
  kind: Kind
  tokens: Token[]
  modifiers: string[]
  /** What it declares or imports. */
  names: string[]
  /** For a method: its name with the types of its parameters. */
  signature?: string
}

/** A token, or a pair of brackets with all between them, such as `()`. */
interface Atom {
  text: string
  tokens: Token[]
}

const NAME = '[\\p{L}_$][^ ]*'
const PATH = `${NAME}(?: \\. ${NAME})*`
const ARGUMENTS = '<[^;=(){}]*>'
const TYPE = `${PATH}(?: ${ARGUMENTS}(?: \\. ${NAME})*)?(?: \\[\\])*`
const MODIFIER =
  'public|protected|private|static|final|abstract|default|native|strictfp|transient|volatile|sealed|non - sealed|synchronized(?! \\(\\))'
const MODIFIERS = new RegExp(`^(?:(?:${MODIFIER}|@ (?!interface )${PATH}(?: \\(\\))?) )*`, 'u')
/** Each matches what follows the modifiers, and captures the name. */
const DECLARATIONS = Object.entries({
  type: `(?:class|enum|(?:@ )?interface|record(?= ${NAME} [(<])) (${NAME})`,
  constructor: `(?:${ARGUMENTS} )?(\\p{Lu}[^ ]*) \\(\\) (?:\\{\\}|throws )`,
  method: `(?:${ARGUMENTS} )?${TYPE} (${NAME}) \\(\\)`,
  variable: `${TYPE} (${NAME}) [=;,[]`,
}).map(([kind, pattern]) => [kind as Kind, new RegExp(`^${pattern}`, 'u')] as const)
const NEXT_VARIABLE = new RegExp(`, (${NAME})(?= (?:[=;[]|,(?![^=;(]*> \\(\\))))`, 'gu')
/** After one of these, braces are no end: a semicolon has to follow. */
const IN_EXPRESSION = /^(?:=|->|new|return|throw|do)$/
const DO_OR_WHILE = /^(?:do|while)$/

function atomsOf(tokens: Token[]): Atom[] {
  const words = wordsOf(tokens)
  const atoms: Atom[] = []
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as string
    const pair = ['()', '{}', '[]'].find(([opener]) => opener === word)
    const end = pair ? closerOf(words, at) : at
    atoms.push({ text: pair ?? (/^["']/.test(word) ? '""' : word), tokens: tokens.slice(at, end + 1) })
    at = end
  }
  return atoms
}

/** Without the parameters' names, which are the words before each comma and the last. */
function signatureOf(name: string, atoms: Atom[]): string {
  const parameters = atoms.find(({ text }, at) => text === '()' && atoms[at - 1]?.text === name)
  const words = wordsOf(parameters?.tokens ?? []).filter((word) => word !== 'final')
  return name + words.filter((word, at) => !(isWord(word) && /^[,)]$/.test(words[at + 1] ?? ''))).join('')
}

function toItem(atoms: Atom[]): Item {
  const outline = atoms.map(({ text }) => text).join(' ')
  const lead = MODIFIERS.exec(outline)?.[0] ?? ''
  const rest = outline.slice(lead.length)
  const [first = ''] = rest.split(' ', 1)
  const item = { tokens: atoms.flatMap(({ tokens }) => tokens), modifiers: lead.split(' ').slice(0, -1), names: [] }
  if (first === 'package') return { ...item, kind: first, names: [rest.replace(/^package|[ ;]/g, '')] }
  if (first === 'import') {
    const name = atoms.at(-2)?.text ?? ''
    return { ...item, kind: first, names: isWord(name) && !/^import (?:static|module) /.test(rest) ? [name] : [] }
  }
  if (lead === 'static ' && first === '{}') return { ...item, kind: 'field' }
  for (const [kind, pattern] of isWord(first) && !mayBeType(first) ? [] : DECLARATIONS) {
    const name = pattern.exec(rest)?.[1]
    if (name === undefined) continue
    if (kind === 'type') return { ...item, kind, names: [name] }
    if (kind !== 'variable') return { ...item, kind, names: [name], signature: signatureOf(name, atoms) }
    const others = [...rest.slice(pattern.exec(rest)?.[0].slice(0, -1).length).matchAll(NEXT_VARIABLE)]
    const isField = first !== 'var' && /\b(?:public|protected|private|static|transient|volatile) /.test(lead)
    return { ...item, kind: isField ? 'field' : kind, names: [name, ...others.map((match) => match[1] as string)] }
  }
  return { ...item, kind: 'statement' }
}

/** `tokens` are without comments. Each branch of an `if` or a `try` is an item of its own. */
export function itemsOf(tokens: Token[]): Item[] {
  const groups: Atom[][] = [[]]
  const atoms = atomsOf(tokens)
  for (const [at, atom] of atoms.entries()) {
    const group = groups.at(-1) as Atom[]
    group.push(atom)
    const endsBlock = atom.text === '{}' && !group.some(({ text }) => IN_EXPRESSION.test(text))
    const next = atoms[at + 1]?.text
    const goesOn =
      next === ';' || (next === 'while' && group.findLast(({ text }) => DO_OR_WHILE.test(text))?.text === 'do')
    if ((endsBlock || atom.text === ';') && !goesOn) groups.push([])
  }
  return groups.filter((group) => group.length > 0).map(toItem)
}

const NO_EXPRESSION =
  /^(?:\{\}|;|assert|break|continue|do|else|for|if|return|switch|synchronized|throw|try|catch|finally|while|yield|case|default) /
const EFFECT = /(?<![<>]) = |< < =|> > =|\+ \+|- -/
/** With no operator, but for those that may belong to type arguments. */
const CALL = /^[^-+*/%&|^!~=]* (?:\(\)|\{\}) ;$/

/** Whether it is an expression that Java takes for no statement, as `a + 1;` is. */
export function isUnusedValue({ kind, tokens }: Item): boolean {
  const words = atomsOf(tokens).map(({ text }) => text)
  const outline = words.join(' ')
  if (kind !== 'statement' || words.at(-1) !== ';' || words[1] === ':') return false
  return !NO_EXPRESSION.test(`${outline} `) && !EFFECT.test(outline) && !CALL.test(outline)
}

/** Where Java wants a file with these items: in the folders of its package, named after its public type if it has one. */
export function placeOf(items: Item[]): { folders: string[]; name: string | undefined } {
  const path = items[0]?.kind === 'package' ? (items[0].names[0] as string) : ''
  return {
    folders: path.split('.').filter((name) => /^[\p{L}\p{N}_$]+$/u.test(name)),
    name: items.find(({ kind, modifiers }) => kind === 'type' && modifiers.includes('public'))?.names[0],
  }
}
