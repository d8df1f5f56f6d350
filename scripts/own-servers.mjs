// Real servers that have no preset, for the long tests.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { JDTLS_HOME } from './jdtls.mjs'

export const OWN_SERVERS_HOME = join(dirname(JDTLS_HOME), 'own-servers')

/** Of conda-forge. Without pyflakes, pylsp finds no errors. */
export const OWN_SERVER_PACKAGES = ['lua-language-server', 'ruff', 'python-lsp-server', 'pyflakes']

export const ownServer = (name) => join(OWN_SERVERS_HOME, 'bin', name)

export const hasOwnServers = () => ['lua-language-server', 'ruff', 'pylsp', 'pyflakes'].map(ownServer).every(existsSync)
