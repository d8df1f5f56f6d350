/** What Go code imports, and what it uses without importing. */
import type { CodeLine } from '../code.js'
import { type Item, isDeclaration, isIdentifier, namesOf } from './items.js'
import { type Package, pathOf, usualName } from './packages.js'

export interface Import {
  /** By which the code refers to it. */
  name: string
  /** As it is written after `import`. */
  spec: string
  /** Where its declaration starts, if someone wrote one. */
  line?: CodeLine
}

export function importsIn(items: Item[], packages: Package[]): Import[] {
  return items
    .filter(({ kind }) => kind === 'import')
    .flatMap(({ tokens, lines: [line] }) =>
      tokens.flatMap(({ text }, index) => {
        if (!/^["`]/.test(text)) return []
        const path = text.slice(1, -1)
        const before = tokens[index - 1]?.text ?? ''
        if (before === '.' || (index > 1 && isIdentifier(before))) {
          const spec = `${before} ${text}`
          return { name: before === '.' || before === '_' ? spec : before, spec, line }
        }
        return { name: packages.find((each) => each.path === path)?.name ?? usualName(path), spec: text, line }
      }),
    )
}

/**
 * A local variable may have a package's name, as `url` often does. It hides the import, which is then only unused.
 * A name that the package declares would clash with it.
 */
export function missingImports(items: Item[], imported: Import[], packages: Package[], root: string): Import[] {
  const declared = items.filter(isDeclaration).flatMap(namesOf)
  const taken = new Set([...declared, ...imported.map(({ name }) => name)])
  const used = new Map<string, Set<string>>()
  for (const { tokens } of items) {
    for (const [index, { text }] of tokens.entries()) {
      const member = tokens[index + 1]?.text === '.' ? tokens[index + 2]?.text : undefined
      if (member && isIdentifier(member) && tokens[index - 1]?.text !== '.' && !taken.has(text))
        used.set(text, (used.get(text) ?? new Set<string>()).add(member))
    }
  }
  return [...used].flatMap(([name, members]) => {
    const path = pathOf(name, [...members], packages, root)
    return path ? { name, spec: JSON.stringify(path) } : []
  })
}
