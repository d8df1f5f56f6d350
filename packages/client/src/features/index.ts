import type { Feature } from '../kernel/feature.js'
import { copy } from './copy/index.js'
import { darkPages } from './dark-pages/index.js'
import { definitions } from './definitions/index.js'
import { hovers } from './hovers/index.js'
import { layouts } from './layouts/index.js'
import { notes } from './notes/index.js'
import { tabStops } from './tab-stops/index.js'

export const FEATURES: readonly Feature[] = [
  // Before hovers, so that an author's note wins over the token under it.
  notes,
  hovers,
  definitions,
  layouts,
  copy,
  tabStops,
  darkPages,
]
