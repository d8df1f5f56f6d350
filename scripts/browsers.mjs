// Finds the programs that the tests drive.
import { existsSync } from 'node:fs'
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
