// Installs the programs that the tests drive, if they are missing. Usage: install-tools.mjs [--long]
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { findChromium, findFirefox, findWebKit, onPath } from './browsers.mjs'
import { findJdtls, JDTLS_HOME } from './jdtls.mjs'
import { hasOwnServers, OWN_SERVER_PACKAGES, OWN_SERVERS_HOME } from './own-servers.mjs'

const runs = (program) => spawnSync(program, ['--version']).status === 0

function hasRustSources() {
  const sysroot = spawnSync('rustc', ['--print', 'sysroot'], { encoding: 'utf8' }).stdout?.trim()
  return [sysroot, '/usr'].some((prefix) => prefix && existsSync(`${prefix}/lib/rustlib/src/rust/library/core`))
}

/** By Debian package. */
const FOR_LONG_TESTS = {
  'firefox-esr': findFirefox,
  'webkit2gtk-driver': findWebKit,
  xvfb: () => onPath('xvfb-run'),
  xauth: () => onPath('xauth'),
  'dbus-x11': () => onPath('dbus-launch'),
  'clangd-19': () => onPath('clangd', 'clangd-19'),
  gopls: () => onPath('gopls'),
  'golang-go': () => onPath('go'),
  // A rustup shim is on PATH whether or not the server is installed.
  'rust-web-analyzer': () => runs('rust-analyzer'),
  'rust-web-src': hasRustSources,
  'cargo-web': () => runs('cargo'),
  hugo: () => onPath('hugo'),
  jekyll: () => onPath('jekyll'),
  'poppler-utils': () => onPath('pdftotext'),
  python3: () => onPath('python3'),
}

const TOOLS = { chromium: findChromium, ...(process.argv.includes('--long') && FOR_LONG_TESTS) }

const missing = () => Object.keys(TOOLS).filter((name) => !TOOLS[name]())
const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' })

if (missing().length > 0 && onPath('apt-get')) {
  const apt = [...(process.getuid?.() === 0 ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get']
  run(...apt, 'update', '-qq')
  run(...apt, 'install', '-qq', '--yes', 'fonts-dejavu-core', ...missing())
}
if (!findChromium()) run(process.execPath, 'node_modules/playwright-core/cli.js', 'install', 'chromium')
if (missing().length > 0) {
  console.error(
    `The tests need ${missing().join(', ')}. Install them, or set CHROMIUM_PATH and FIREFOX_PATH for browsers that are not on PATH.`,
  )
  process.exitCode = 1
}

function fromCondaForge(home, packages) {
  if (onPath('micromamba')) run('micromamba', 'create', '-y', '-p', home, '-c', 'conda-forge', ...packages)
  else {
    console.error(`The tests need ${packages.join(', ')}. Install micromamba, with which we fetch what Debian lacks.`)
    process.exitCode = 1
  }
}

if (process.argv.includes('--long')) {
  if (!findJdtls()) fromCondaForge(JDTLS_HOME, ['jdtls'])
  if (!hasOwnServers()) fromCondaForge(OWN_SERVERS_HOME, OWN_SERVER_PACKAGES)
}
