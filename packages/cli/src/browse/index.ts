/** The stylesheet and the script that only a site's pages load. */
import type { Element } from 'hast'
import { element } from '../../../util/src/hast.js'

export const BROWSE_ASSETS = ['codenotes-browse.css', 'codenotes-browse.js']

export function browseAssets(base: string): Element[] {
  const [style, script] = BROWSE_ASSETS.map((name) => base + name)
  return [element('link', { rel: ['stylesheet'], href: style }), element('script', { src: script, defer: true })]
}
