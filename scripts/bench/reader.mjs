// What a site of sources costs its reader: a very long file, and the finder among many symbols.
// Usage: npm run bench:reader [-- [ROUNDS] [CLI]]. Another build's command takes the place of this one's.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { launch } from '../../fixtures/support/browser.js'

const LINES = 22_800
const [FILES, SYMBOLS_IN_A_FILE] = [250, 200]
const QUERIES = ['parseToken', 'stream cache', 'prstkn', 'src/7/']
const WORDS = 'parse read write token stream cache frame index value buffer range scope'.split(' ')

const rounds = Number(process.argv[2] ?? 5)
const cli = resolve(process.argv[3] ?? 'dist/cli.js')
const folder = mkdtempSync(join(tmpdir(), 'codenotes-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
symlinkSync(resolve('node_modules'), join(folder, 'node_modules'))

function nameOf(number) {
  const [first, second, third] = [1, 12, 144].map((step) => WORDS[Math.floor(number / step) % WORDS.length])
  return first + [second, third].map((word) => word[0].toUpperCase() + word.slice(1)).join('') + number
}

/** Ten lines, of which most have names with hovers and links. */
const longPart = (number) => `/** Adds up what is left of the ${number}th range. */
export function ${nameOf(number)}(values: number[], limit = ${number}): number {
  let total = 0
  for (const value of values) {
    if (value > limit && total < limit * 2) total += Math.min(value, limit)
  }
  const label = \`\${values.length} values\`
  return total + label.length + ${nameOf(Math.max(0, number - 1))}(values.slice(1), limit - 1)
}

`

function build(name, files, ...flags) {
  for (const [path, text] of files) {
    mkdirSync(join(folder, name, path, '..'), { recursive: true })
    writeFileSync(join(folder, name, path), text)
  }
  const args = [cli, name, '--browse', '--strict', '--out-dir', `${name}-site`, ...flags]
  execFileSync(process.execPath, args, { cwd: folder, env: { ...process.env, CODENOTES_SERVER_TIMEOUT: '600000' } })
  return `${pathToFileURL(folder)}/${name}-site/`
}

const repeat = (length, make) => Array.from({ length }, (_, index) => make(index))
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const browser = await launch()

async function openLong(address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  await page.goto(address, { timeout: 0 })
  await page.waitForTimeout(1000)
  const { metrics } = await session.send('Performance.getMetrics')
  const counts = await page.evaluate(() =>
    ['.line', '[data-hover]'].map((each) => document.querySelectorAll(each).length),
  )
  assert.ok(counts[0] === LINES && counts[1] > 2 * LINES, `Lines and hovers: ${counts}`)
  await page.close()
  return metrics.find(({ name }) => name === 'TaskDuration').value * 1000
}

/** For each keystroke, the time from its event until the matches are laid out. */
async function type(address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  await page.goto(address)
  await page.keyboard.press('/')
  await page.getByRole('option').first().waitFor()
  await page.evaluate(() => {
    let started
    window.times = []
    addEventListener(
      'keydown',
      () => {
        started = performance.now()
      },
      true,
    )
    addEventListener('input', () => document.body.offsetHeight && window.times.push(performance.now() - started))
  })
  for (const query of QUERIES) {
    await page.keyboard.press('Control+k')
    await page.keyboard.type(query, { delay: 50 })
    assert.ok((await page.getByRole('option').count()) > 0, `Nothing matches ${query}`)
  }
  const times = await page.evaluate(() => window.times)
  await page.close()
  return times
}

async function inRounds(measure) {
  const results = []
  for (let round = 0; round < rounds; round++) results.push(await measure())
  return results
}

console.log(`Chromium ${browser.version()}. Medians of ${rounds}.\n`)
const long = build('long', [['long.ts', repeat(LINES / 10, longPart).join('')]], '--hovers')
const opening = median(await inRounds(() => openLong(`${long}long.ts.html`)))
console.log(`Opening a file of ${LINES} lines takes the main thread ${opening.toFixed(0)} ms.`)

const sourceOf = (file) =>
  repeat(SYMBOLS_IN_A_FILE, (index) => `function ${nameOf(file * SYMBOLS_IN_A_FILE + index)}() {}\n`)
const many = build(
  'many',
  repeat(FILES, (file) => [`src/${file % 10}/${nameOf(file)}.js`, sourceOf(file).join('')]),
)
const typed = await inRounds(() => type(`${many}index.html`))
const [usual, slowest] = [median(typed.map(median)), median(typed.map((times) => Math.max(...times)))]
console.log(
  `Among ${FILES * SYMBOLS_IN_A_FILE} symbols, a keystroke takes ${usual.toFixed(0)} ms, and the slowest ${slowest.toFixed(0)} ms.`,
)
await browser.close()
