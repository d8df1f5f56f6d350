/** The stylesheet and the script, as the build leaves them beside every compiled module. */
import { readFileSync } from 'node:fs'
import type { Element } from 'hast'
import { element, text } from '../../core/src/index.js'
import type { PluginSettings } from './options.js'

const STYLESHEET = 'codenotes.css'
const SCRIPT = 'codenotes.js'

/** Bootstrap's markup is opened by the site's own script. */
export function assetNames({ bootstrap }: PluginSettings): string[] {
  return bootstrap ? [STYLESHEET] : [STYLESHEET, SCRIPT]
}

export function readAsset(name: string): string {
  return readFileSync(new URL(name, import.meta.url), 'utf8')
}

/** `base` is the URL of their folder, with its last slash. */
export function linkedAssets(base: string, settings: PluginSettings): Element[] {
  return assetNames(settings).map((name) =>
    name === SCRIPT
      ? element('script', { src: base + name, defer: true })
      : element('link', { rel: ['stylesheet'], href: base + name }),
  )
}

export function inlineAssets(settings: PluginSettings): Element[] {
  return assetNames(settings).map((name) => element(name === SCRIPT ? 'script' : 'style', {}, [text(readAsset(name))]))
}
