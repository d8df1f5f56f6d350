/** One build of a site: what each job is given, and the files that no job writes. */
import { join, resolve } from 'node:path'
import type { Element } from 'hast'
import { assetsFor } from '../../../rehype/src/host.js'
import type { Conversion } from '../convert.js'
import { unescaped } from '../links.js'
import { type Page, toPage } from '../page.js'
import type { Job } from '../plan.js'
import type { Extra, Run } from '../run.js'
import { BROWSE_ASSETS, emptyPage, folderPage, pageNamed } from './index.js'
import { settingsFor } from './settings.js'
import type { Site } from './site.js'

export interface SiteBuild {
  /** Those to carry out. A change in one file may outdate the pages of others. */
  jobs: Job[]
  contextFor(job: Job): Partial<Conversion>
  /** The job has written nothing. */
  onUnwritten(job: Job): void
  /** Says what only the whole site shows. `extras` are by their paths in the site. */
  close(): { extras: Map<string, Extra>; warnings: number }
}

export async function openSite(
  site: Site,
  jobs: Job[],
  { flags, settings }: Run,
  headFor: (output: string) => Element[],
): Promise<SiteBuild> {
  const extras = new Map<string, Extra>()
  const addPage = (name: string, source: string, make: () => Page): void => {
    extras.set(name, { sources: [source], make: () => toPage(make(), headFor(join(flags['out-dir'] ?? '', name))) })
  }
  return {
    jobs,
    contextFor({ input }) {
      const entry = site.entries.get(resolve(input))
      const relink = (href: string): string => {
        const [, path = '', rest = ''] = /^([^:?#]+)([?#].*)?$/.exec(href) ?? []
        return path ? (pageNamed(unescaped(path), input, site) ?? path) + rest : href
      }
      return { entry, relink, settings: entry ? settingsFor(settings, entry, site) : settings }
    },
    onUnwritten({ input, problem }) {
      const entry = site.entries.get(resolve(input))
      if (entry && !problem) addPage(entry.page, entry.path, () => emptyPage(entry))
    },
    close() {
      for (const folder of site.folders)
        if (!folder.hasFront) addPage(folder.page, folder.path, () => folderPage(folder))
      for (const name of BROWSE_ASSETS) extras.set(name, { sources: [], make: () => assetsFor(settings).read(name) })
      return { extras, warnings: 0 }
    },
  }
}
