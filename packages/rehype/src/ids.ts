/** Ids for the blocks of one document, and so for their notes. */
import { isAbsolute, relative } from 'node:path'
import type { Parents } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { FENCE, type Mistake, warning } from '../../core/src/index.js'
import { generatedId } from '../../util/src/hash.js'
import type { Document } from './document.js'
import type { FoundBlock } from './read/block.js'

export class Ids {
  private readonly prefixes = new Set<string>()
  private readonly claimed = new Set<string>()
  private spares = 0
  private salt: string | undefined

  constructor(
    private readonly tree: Parents,
    private readonly document: Document,
  ) {}

  /** Takes a fence's `id` from it if an earlier one has the same. */
  claim({ meta }: FoundBlock): Mistake[] {
    const { id } = meta
    if (!id) return []
    if (!this.claimed.has(id)) {
      this.claimed.add(id)
      return []
    }
    meta.id = undefined
    const reason = `An earlier block has the id \`${id}\`, so this one gets none. Choose another.`
    return [warning('duplicate-block-id', FENCE, reason)]
  }

  /** What the ids of a block's notes begin with. */
  prefixFor(block: FoundBlock): string {
    const own = block.meta.id ?? block.path.find((step) => step.properties.id)?.properties.id?.toString()
    const prefix = own && !this.prefixes.has(own) ? own : `${this.ofDocument()}-${this.prefixes.size + 1}`
    this.prefixes.add(prefix)
    return prefix
  }

  /** For a block whose notes, if it gets any, are not its author's. It is counted apart, and so moves no other's id. */
  sparePrefixFor({ meta }: FoundBlock): string {
    return meta.id ?? `${this.ofDocument()}-x${++this.spares}`
  }

  ofDocument(): string {
    const { path, text } = this.document
    const name =
      this.document.identity ?? (path && isAbsolute(path) ? relative('.', path) : path)?.replaceAll('\\', '/')
    this.salt ??= generatedId(`${name} ${(text || textOf(this.tree)).replace(/\s+/g, '')}`)
    return this.salt
  }
}
