/** Where a name's link leads: to a line on the page, else to another page of the site, else to the repository. */
import { relative, resolve, sep } from 'node:path'
import { realPathOf, statOf } from '../../../../toolchains/src/project/files.js'
import { ignoredUnder } from '../../../../toolchains/src/project/ignored.js'
import { isOwnFile } from '../../../../toolchains/src/project/paths.js'
import { once } from '../../../../util/src/remember.js'
import type { Block } from '../../format/block.js'
import type { Written } from '../../program/complete.js'
import type { HoverSettings } from '../../settings/servers.js'
import type { Destination } from './store.js'

/** A line that an author wrote in this document, or one of a file in the project. */
export type Target = Written | { path: string; row: number }

const ids = new WeakMap<Block, number>()
let lastId = 0

const ignored = new WeakMap<object, ReturnType<typeof ignoredUnder>>()

/** One for each block. */
export class Destinations {
  private readonly root: string
  /** Of each block's file, from the root. */
  private readonly paths = new Map<Block, string | undefined>()
  private readonly files = new Map<string, { isOwn: boolean; link?: (row: number) => string }>()

  constructor(
    private readonly block: Block,
    root: string,
    private readonly settings: HoverSettings,
  ) {
    this.root = realPathOf(root)
  }

  of(target: Target): Destination {
    const { path, row } = 'path' in target ? target : { path: this.pathOf(target.block), row: target.line.row }
    if (path === undefined) return { key: this.keyOf(target as Written), row }
    const file = once(this.files, path, () => {
      const isOwn = isOwnFile(this.root, resolve(this.root, path))
      return { isOwn, link: this.linkTo(path, isOwn) }
    })
    return { key: `${path}:${row}`, path: file.isOwn ? path : undefined, row, href: file.link?.(row) }
  }

  keyOf({ block, line: { row, text } }: Written): string {
    const path = this.pathOf(block)
    if (!ids.has(block)) ids.set(block, ++lastId)
    // The lines that one `@include` stands for share its row.
    return path === undefined ? `${ids.get(block)} ${row} ${text}` : `${path}:${row}`
  }

  private pathOf(block: Block): string | undefined {
    const path = block.path ?? block.file?.path
    return once(this.paths, block, () => path && relative(this.root, realPathOf(path)).replaceAll(sep, '/'))
  }

  private linkTo(path: string, isOwn: boolean): ((row: number) => string) | undefined {
    const { block, root, settings } = this
    const page = settings.pageOf?.(resolve(root, path))
    // A package's folder has no lines, and a template is for files.
    if (statOf(resolve(root, path))?.isDirectory()) return page === undefined ? undefined : () => page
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
