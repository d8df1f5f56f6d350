/** All that only a block with a language server or a check needs. It is one module, which other builds never load. */
export { fingerprintFor } from '../../../toolchains/src/servers/query.js'
export { analyse, warmUpFor } from '../program/analyse.js'
export { completeProgram, rulesFor } from '../program/complete.js'
export { readSections } from '../program/context.js'
export * as checks from './checks/index.js'
export * as definitions from './definitions/index.js'
export * as hovers from './hovers/index.js'
export * as twoslash from './twoslash/index.js'
