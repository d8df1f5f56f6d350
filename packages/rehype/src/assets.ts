/** The stylesheet and the script, as the build leaves them beside every compiled module. */
import { readFileSync } from 'node:fs'
import type { Element } from 'hast'
import { element, text } from '../../util/src/hast.js'
import type { PluginSettings } from './options.js'

const STYLESHEET = 'codenotes.css'
const SCRIPT = 'codenotes.js'

export interface Assets {
  /** Of the files that a page needs. */
  names: string[]
  /** Any file that the build leaves there. */
  read(name: string): string
  /** For a page's head. `base` is the URL of their folder, with its last slash. */
  linked(base: string): Element[]
  inline(): Element[]
}

export function assetsFor({ bootstrap }: PluginSettings): Assets {
  // Bootstrap's markup is opened by the site's own script.
  const names = bootstrap ? [STYLESHEET] : [STYLESHEET, SCRIPT]
  const read = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8')
  return {
    names,
    read,
    linked: (base) =>
      names.map((name) =>
        name === SCRIPT
          ? element('script', { src: base + name, defer: true })
          : element('link', { rel: ['stylesheet'], href: base + name }),
      ),
    inline: () => names.map((name) => element(name === SCRIPT ? 'script' : 'style', {}, [text(read(name))])),
  }
}
