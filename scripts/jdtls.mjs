// Finds Java's language server for the long tests.
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { onPath } from './browsers.mjs'

/** Where install-tools.mjs puts it. Not in node_modules, which `npm ci` empties. */
export const JDTLS_HOME = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'rehype-codenotes/jdtls')

export const findJdtls = () => onPath('jdtls') ?? [join(JDTLS_HOME, 'bin/jdtls')].find(existsSync)
