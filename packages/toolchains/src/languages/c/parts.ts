/** Cuts C and C++ into what stands at the top level, and says where each part may stand. */
import type { CodeLine } from '../code.js'
import { isWord, type Token } from './tokens.js'

/**
 * From the least demanding to the most: a `declaration` may stand anywhere, a `computed` one needs a function if it is
 * no constant, a `macro` call may be anything, a `statement` needs a function, and a `definition` must be outside one.
 */
const KINDS = ['declaration', 'include', 'computed', 'macro', 'statement', 'definition'] as const
export type Kind = (typeof KINDS)[number]

/** Whole lines. */
export interface Part {
  kind: Kind
  first: CodeLine
  last: CodeLine
  words: string[]
  /** It declares a variable or a type, which later parts may use. */
  declares: boolean
}

const CONTROL = /^(?:if|else|for|while|do|switch|try|catch|\{)$/
const JUMP = /^(?:return|goto|break|continue|throw|delete|new|case|default|co_await|co_return|co_yield)$/
const OUTER = /^(?:namespace|template|inline|export|import|module|concept)$/
const SPECIFIER =
  /^(?:typedef|using|struct|class|union|enum|static|extern|const|constexpr|volatile|auto|void|char|short|int|long|float|double|signed|unsigned|bool|decltype|static_assert|_Static_assert|__attribute__)$/
const NO_FUNCTION = /^(?:__attribute__|__declspec|alignas|_Alignas|decltype|sizeof)$/
const MACRO = /^[A-Z][A-Z\d_]+$/

/** Past a name such as `std::map<int, int>::iterator`. */
function afterName(words: string[], from: number): number {
  let at = from + Number(words[from] === '::')
  while (isWord(words[at])) {
    at++
    for (let angles = 0; at < words.length && (angles > 0 || words[at] === '<'); at++)
      angles += Number(words[at] === '<') - Number(words[at] === '>')
    if (words[at] !== '::') break
    at++
  }
  return at
}

/** `outline` is the part without what its brackets hold. */
function hasBody(outline: string[]): boolean {
  const head = outline.slice(0, outline.indexOf('{') + 1)
  const isAssigned = head.includes('=') && !head.includes('operator') && head[0] !== 'template'
  return !isAssigned && head.some((word, at) => word === '(' && !NO_FUNCTION.test(head[at - 1] ?? ''))
}

const isLinkage = ([first, second]: string[]): boolean => first === 'extern' && second?.startsWith('"') === true
const isLabel = ([first = '', second]: string[]): boolean => second === ':' && !SPECIFIER.test(first)

function kindOfDeclaration(words: string[], outline: string[], lang: string): Kind {
  const equals = outline.indexOf('=')
  const isCallable = outline.slice(0, equals < 0 ? undefined : equals).includes('(')
  if (isCallable && (words[0] === 'static' || outline.includes('operator'))) return 'definition'
  const value = equals < 0 ? [] : words.slice(words.indexOf('='))
  if (lang === 'cpp') {
    const captures = value.some(
      (word, at) => word === '[' && /^[=(,]$/.test(value[at - 1] ?? '') && value[at + 1] !== ']',
    )
    return captures ? 'statement' : 'declaration'
  }
  if (/^(?:static|extern|typedef)$/.test(words[0] ?? '')) return 'declaration'
  const isVariable = (word: string): boolean => isWord(word) && !MACRO.test(word) && !NO_FUNCTION.test(word)
  if (value.some((word, at) => isVariable(word) && value[at + 1] === '(' && !SPECIFIER.test(word))) return 'statement'
  const size = outline.includes('[') ? words.slice(words.indexOf('[')) : []
  return value.some(isWord) || size.some(isVariable) ? 'computed' : 'declaration'
}

function classify(words: string[], outline: string[], lang: string): Pick<Part, 'kind' | 'declares'> {
  const [first = ''] = outline
  const only = (kind: Kind): Pick<Part, 'kind' | 'declares'> => ({ kind, declares: false })
  if (first === ';') return only('declaration')
  if (CONTROL.test(first) || isLabel(outline)) return only('statement')
  if (JUMP.test(first) && (lang === 'cpp' || !/^(?:new|delete)$/.test(first))) return only('statement')
  if ((lang === 'cpp' ? OUTER.test(first) : first === 'inline') || isLinkage(outline)) return only('definition')
  const start = first === '[' && words[1] === '[' ? 2 : 0
  const afterType = afterName(outline, start)
  if (hasBody(outline) && outline.at(-1) === '}')
    return only(afterType === 1 && /for_?each|_for$/i.test(first) ? 'statement' : 'definition')
  if (outline.at(-3) === '=' && /^(?:default|delete)$/.test(outline.at(-2) ?? '')) return only('definition')
  let name = afterType
  while (/^(?:[*&]|&&|const)$/.test(outline[name] ?? '')) name++
  const isPointerToFunction = words[1] === '(' && words[2] === '*' && outline[3] === '('
  if (!SPECIFIER.test(first) && !isPointerToFunction && !(afterType > start && isWord(outline[name])))
    return only(MACRO.test(first) && outline[1] === '(' ? 'macro' : 'statement')
  // As in `int Counter::count = 0;`.
  const end = outline.findIndex((word) => /^[=({;]$/.test(word))
  if (outline[end - 2] === '::' && !/^(?:using|typedef|class|struct)$/.test(first)) return only('definition')
  return { kind: kindOfDeclaration(words, outline, lang), declares: true }
}

function endsWithBrace(outline: string[], next: string | undefined): boolean {
  const [first = ''] = outline
  if (CONTROL.test(first) || isLabel(outline) || outline.includes('namespace') || isLinkage(outline)) return true
  // A constructor's `size{0}` is followed by more of it.
  return hasBody(outline) && !/^[;,{(.]$/.test(next ?? '')
}

/** Nothing if a bracket closes that was never opened, since a function around the code could pair with it. */
export function partsOf(tokens: Token[], lang: string): Part[] {
  const parts: Part[] = []
  let [words, outline]: [string[], string[]] = [[], []]
  let first: CodeLine | undefined
  let depth = 0
  let conditions = 0
  let isConditional = false

  /** No line can go between two parts that share one, and none should go where an `#if` may drop it. */
  function add(part: Part): void {
    const last = parts.at(-1)
    if (last && (isConditional || last.last === part.first)) {
      if (KINDS.indexOf(part.kind) > KINDS.indexOf(last.kind)) last.kind = part.kind
      last.last = part.last
      last.declares ||= part.declares
      for (const word of part.words) last.words.push(word)
    } else parts.push(part)
    isConditional = conditions > 0
  }

  for (const [index, { text, line }] of tokens.entries()) {
    if (text.startsWith('#')) {
      conditions += Number(text.startsWith('#if')) - Number(text === '#endif')
      const kind = text === '#include' ? 'include' : 'declaration'
      if (!first) add({ kind, first: line, last: line, words: [text], declares: false })
      continue
    }
    first ??= line
    words.push(text)
    if (/^[)\]}]$/.test(text) && --depth < 0) return []
    if (depth === 0) outline.push(text)
    if (/^[([{]$/.test(text)) depth++
    const next = tokens[index + 1]?.text
    const isEnd = depth === 0 && (text === ';' || (text === '}' && endsWithBrace(outline, next)))
    if (!isEnd && next !== undefined) continue
    add({ ...classify(words, outline, lang), first, last: line, words })
    ;[words, outline, first] = [[], [], undefined]
  }
  return parts
}
