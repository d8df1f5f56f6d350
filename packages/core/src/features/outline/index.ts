/** What a source declares. The grammar and the indentation tell, so it takes no server and works in any language. */
import { isShown, type Line, type Listing } from '../../format/listing.js'
import { widthOf } from '../../render/size.js'
import { isPreprocessor } from '../../scan/scopes.js'
import { type Declared, declaredOn, type Kind, kindOf } from './line.js'
import { type Word, wordsOn } from './words.js'

export interface Declaration {
  name: string
  row: number
  /** A `section` holds the members of a type that is declared elsewhere. */
  kind: Kind | 'section'
  /** The index of the one that it lies in. */
  parent?: number
}

/** What a line means for those that are indented under it. */
interface Level {
  indent: number
  holds: 'declarations' | 'members' | 'code'
  parent?: number
  /** Each line is a declaration of this kind, as in `const (`. */
  group?: Kind
}

const TOP: Level = { indent: -1, holds: 'declarations' }
/** Such a line goes on with the one above, however it is indented. */
const GOES_ON = /^(?:[)\]>{]|(?:public|protected|private)(?: :)?$)/
/** What is indented under such a line counts as if it were not. */
const SEE_THROUGH =
  /^(?:(?:if|elif|else|try|except|finally|extern|declare|<script)\b|(?:module\.exports =|export default) \{)/
const SECTION = /^(?:unsafe )?(?:impl|extension)\b/

function goesOn(words: Word[]): boolean {
  const [first] = words as [Word]
  const isDirective = isPreprocessor(first.scope) && !words.slice(0, 2).some(kindOf)
  // A method or a field may be named `where` too.
  const isClause = first.text === 'where' && (first.isKeyword || words.length === 1)
  return isDirective || isClause || GOES_ON.test(words.map(({ text }) => text).join(' '))
}

function read(
  words: Word[],
  line: Line,
  { holds, group }: Level,
): (Omit<Declared, 'kind'> & Pick<Declaration, 'kind'>) | undefined {
  const [first] = words as [Word]
  if (group) return first.isName ? { kind: group, name: first.text } : undefined
  if (first.isKeyword && SECTION.test(line.text.trim()))
    return { kind: 'section', name: line.text.replace(/\{.*/, '').trim().slice(0, 80) }
  const declared = declaredOn(words, holds === 'members')
  return holds !== 'code' || declared?.isSure ? declared : undefined
}

export function findDeclarations({ lines }: Listing): Declaration[] {
  const declarations: Declaration[] = []
  /** Of overloads and of assignments to one name, the first stands for all. */
  const indexes = new Map<string, number>()
  const levels: Level[] = []
  for (const line of lines.filter(isShown)) {
    const words = wordsOn(line)
    if (words.length === 0 || goesOn(words)) continue
    const indent = widthOf(/^\s*/.exec(line.text)?.[0] ?? '')
    while ((levels.at(-1) ?? TOP).indent >= indent) levels.pop()
    const around = levels.at(-1) ?? TOP
    const { parent } = around
    const found = read(words, line, around)
    if (found && found.name !== '_') {
      const { name, kind } = found
      const isOverload = declarations.at(-1)?.name === name
      const key = `${parent} ${kind} ${name}`
      // Methods of several types may stand side by side under one name.
      const isNew = !indexes.has(key) || (kind !== 'value' && !isOverload)
      if (isNew) indexes.set(key, declarations.push({ name, row: line.row, kind, parent }) - 1)
      const holds = kind === 'type' || kind === 'section' ? 'members' : 'code'
      levels.push({ indent, holds, parent: indexes.get(key) })
    } else if (around.holds === 'code') levels.push({ indent, holds: 'code', parent })
    else {
      const group = words.length === 2 && words[1]?.text === '(' ? kindOf(words[0]) : undefined
      const isSeeThrough = group || SEE_THROUGH.test(line.text.trim())
      levels.push({ indent, holds: isSeeThrough ? around.holds : 'code', parent, group })
    }
  }
  return declarations
}
