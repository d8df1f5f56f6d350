/** The stylesheet and the script that only a site's pages load. */
import type { Element } from 'hast'
import { element } from '../../../util/src/hast.js'

export const BROWSE_ASSETS = ['codenotes-browse.css', 'codenotes-browse.js']

/** Around `common`, those of every page. The site's rules have to win, and its script has to hear a key first. */
export function withBrowseAssets(common: Element[], base: string): Element[] {
  const [style, script] = BROWSE_ASSETS.map((name) => base + name)
  return [
    element('script', { src: script, defer: true }),
    ...common,
    element('link', { rel: ['stylesheet'], href: style }),
  ]
}
