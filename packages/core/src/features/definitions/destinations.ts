/** Where a name's link leads: to a line on the page, else to another page of the site, else to the repository. */
import { relative, resolve, sep } from 'node:path'
import { ignoredUnder } from '../../../../toolchains/src/project/ignored.js'
import { isOwnFile } from '../../../../toolchains/src/project/references.js'
import { realPathOf } from '../../../../toolchains/src/project/sources.js'
import type { Block } from '../../format/block.js'
import type { Line } from '../../format/listing.js'
import type { HoverSettings } from '../../settings/servers.js'

/** What a name stands for. */
export interface Meaning {
  /** Equal for the block's names that stand for one thing. */
  symbol: string
  /** Where it is defined, if that is not at the name itself: among the block's lines, or in a file of the project. */
  target?: Line | { path: string; row: number }
}

export interface Destination {
  /** Tells the line among all that a page shows. */
  key: string
  /** From the root, for a line of a real file. */
  path?: string
  row: number
  /** For when the page does not show it. */
  href?: string
}

const ids = new WeakMap<Block, number>()
let lastId = 0

function idOf(block: Block): number {
  if (!ids.has(block)) ids.set(block, ++lastId)
  return ids.get(block) as number
}

const ignored = new WeakMap<object, ReturnType<typeof ignoredUnder>>()

/** One for each block. */
export class Destinations {
  private readonly root: string
  /** Of the block's own file, from the root. */
  private readonly path: string | undefined
  private readonly files = new Map<string, { isOwn: boolean; link?: (row: number) => string }>()

  constructor(
    private readonly block: Block,
    root: string,
    private readonly settings: HoverSettings,
  ) {
    this.root = realPathOf(root) ?? root
    this.path = this.pathOf(block)
  }

  of(target: NonNullable<Meaning['target']>): Destination {
    const { row } = target
    const path = 'path' in target ? target.path : target.fence ? this.pathOf(target.fence) : this.path
    if (path === undefined) return { key: this.keyOf(target as Line), row }
    let file = this.files.get(path)
    if (!file) {
      const isOwn = isOwnFile(this.root, resolve(this.root, path))
      file = { isOwn, link: this.linkTo(path, isOwn) }
      this.files.set(path, file)
    }
    return { key: `${path}:${row}`, path: file.isOwn ? path : undefined, row, href: file.link?.(row) }
  }

  keyOf({ fence = this.block, origin, row, text }: Line): string {
    const path = fence === this.block ? this.path : this.pathOf(fence)
    // The lines that one `@include` stands for share its row.
    return path === undefined
      ? `${idOf(fence)} ${origin === 'prelude' || origin === 'added' ? origin : row} ${text}`
      : `${path}:${row}`
  }

  private pathOf({ file, path = file?.path }: Block): string | undefined {
    return path && relative(this.root, realPathOf(path) ?? path).replaceAll(sep, '/')
  }

  private linkTo(path: string, isOwn: boolean): ((row: number) => string) | undefined {
    const { block, root, settings } = this
    const page = settings.pageOf?.(resolve(root, path))
    if (page !== undefined) return (row) => `${page}#L${row}`
    const template = settings.definitions
    if (typeof template !== 'string' || !isOwn) return undefined
    const holder = block.batch ?? block
    const isIgnored = ignored.get(holder) ?? ignoredUnder(root)
    ignored.set(holder, isIgnored)
    // A repository does not hold what a build makes.
    if (isIgnored(resolve(root, path))) return undefined
    const encoded = path.split('/').map(encodeURIComponent).join('/')
    return (row) => template.replace(/\{(path|line)\}/g, (_, name) => (name === 'path' ? encoded : String(row)))
  }
}
