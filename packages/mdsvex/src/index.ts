export type { Options } from '../../rehype/src/host.js'
