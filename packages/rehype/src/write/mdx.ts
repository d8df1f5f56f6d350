/**
 * Keeps a site's MDX components (`pre`, `code`, `figure`, `details` and so on) from standing in for our elements.
 *
 * MDX has no public way for a plugin to say so. It spares elements that its own parser has flagged as written in JSX,
 * and copies an element's `data` to where it looks for that flag. Other compilers ignore it. mdx.test.js guards this.
 */
import type { Element } from 'hast'
import { EXPLICIT_JSX } from '../../../util/src/hast.js'

/** What stands in `theirs` stays the site's, and so do links, which may need its router or its base path. */
export function keepFromOverrides(node: Element, theirs: ReadonlySet<Element>): void {
  if (node.tagName !== 'a' || node.properties.dataNote) {
    const data = (node.data ?? {}) as Element['data'] & { [EXPLICIT_JSX]?: boolean }
    data[EXPLICIT_JSX] = true
    node.data = data
  }
  if (theirs.has(node)) return
  for (const child of node.children) if (child.type === 'element') keepFromOverrides(child, theirs)
}
