/** The plugin's settings for one page of a site. */
import type { PluginSettings } from '../../../rehype/src/host.js'
import { type Entry, isMarkdown, linkBetween, type Site } from './site.js'

/** A name's link leads to the page of its file, and a stray file in a language with no server fails nothing. */
export function settingsFor(settings: PluginSettings, entry: Entry, { entries, isPrivate }: Site): PluginSettings {
  if (!settings.hovers) return settings
  const pageOf = (path: string): string | undefined => {
    const target = entries.get(path)
    // Markdown has no lines to link to.
    return target && !isMarkdown(path) ? linkBetween(entry, target.page) : undefined
  }
  return { ...settings, hovers: { ...settings.hovers, pageOf, isPrivate, isOptional: true } }
}
