import type { Element } from 'hast'
import { descendants } from '../../../util/src/hast.js'

/** For a host that has rewritten the page's addresses before the notes were there. */
export function rewriteUrls(figure: Element, rewrite: (url: string) => string): void {
  for (const { properties } of descendants(figure)) {
    for (const name of ['href', 'src']) {
      const url = properties[name]
      if (typeof url === 'string') properties[name] = rewrite(url)
    }
  }
}
