// Finds the programs that the tests drive.
import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

export function findChromium() {
  const installed = [chromium.executablePath(), '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'].find(
    existsSync,
  )
  return process.env.CHROMIUM_PATH || onPath('chromium', 'chromium-browser', 'google-chrome') || installed
}

export function findFirefox() {
  return (
    process.env.FIREFOX_PATH ||
    onPath('firefox-esr', 'firefox') ||
    ['/Applications/Firefox.app/Contents/MacOS/firefox'].find(existsSync)
  )
}

/** WebKitGTK's own small browser, which its driver starts. Debian keeps it among the libraries. */
export function findWebKit() {
  const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : []
  const places = folders.flatMap((folder) =>
    ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0'].map((name) => join('/usr/lib', folder, name, 'MiniBrowser')),
  )
  return onPath('WebKitWebDriver') && (process.env.WEBKIT_PATH || places.find(existsSync))
}
