/** Gives each page, copy and folder of a site a path of its own. A name that is taken gets a `_`. */
import { basename, dirname, parse } from 'node:path'
import { once } from '../../util/src/remember.js'
import { INDEX } from './browse/format.js'

/** At the top: the index's folder, and our stylesheets and scripts. */
const OURS = new RegExp(`^(?:${INDEX}|codenotes(?:-\\w+)?\\.(?:css|js))$`)

/** Some disks ignore letter case, and how an accent is encoded. */
const keyOf = (address: string): string => address.normalize().toLowerCase()

/** Paths are absolute, and lie under `root`. Addresses are from the site's top, with forward slashes. */
export class Addresses {
  private readonly taken = new Set<string>()
  private readonly folders: Map<string, string>
  private readonly copies = new Map<string, string>()

  constructor(root: string) {
    this.folders = new Map([[root, '']])
  }

  /** It ends with a slash, unless it is the top. The folder's own page is `index.html` in it. */
  ofFolder(path: string): string {
    return once(this.folders, path, () => `${this.claim(path, basename(path), '')}/`)
  }

  ofPage(path: string, dropsExtension: boolean): string {
    const { name, base } = parse(path)
    const isShort = dropsExtension && this.isFree(`${this.ofFolder(dirname(path))}${name}.html`)
    return this.claim(path, isShort ? name : base, '.html')
  }

  ofCopy(path: string): string {
    const { name, ext } = parse(path)
    return once(this.copies, path, () => this.claim(path, name, ext))
  }

  private isFree(address: string): boolean {
    const key = keyOf(address)
    return !(this.taken.has(key) || OURS.test(key) || /(?:^|\/)index\.html$/.test(key))
  }

  private claim(path: string, name: string, ending: string): string {
    if (dirname(path) === path) throw new Error('it lies outside the site')
    let stem = this.ofFolder(dirname(path)) + name
    while (!this.isFree(stem + ending)) stem += '_'
    this.taken.add(keyOf(stem + ending))
    return stem + ending
  }
}
