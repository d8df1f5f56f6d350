import { start } from './index.js'

export * from './index.js'

// Frameworks also evaluate client modules on the server.
if (typeof document !== 'undefined') start()
