#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { expectBaseline } from './baseline.js'
import { build } from './build.js'
import { loadSettings } from './config.js'
import { writeStdout } from './files.js'
import { plan, withoutEarlierSite } from './plan.js'
import { describeFailure, say } from './report.js'
import { HELP, parseCommand, UsageError } from './usage.js'

async function main(): Promise<boolean> {
  const { flags, inputs: given } = parseCommand(process.argv.slice(2))
  if (flags.help || flags.version) {
    const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'))
    await writeStdout(flags.help ? HELP : `${version}\n`)
    return true
  }
  const inputs = withoutEarlierSite(given, flags)
  const { warnings, ...settings } = await loadSettings(flags, inputs)
  for (const { reason, ruleId } of warnings) say(`${flags.config}: warning: ${reason} [${ruleId}]`)
  if (flags.strict && warnings.length > 0) return false
  flags.examples = settings.examples !== undefined
  const { jobs, ...rest } = plan(inputs, flags)
  const run = { flags, settings: { ...settings, warnings: [] }, inputs, planned: jobs, ...rest }
  await expectBaseline(run)
  if (!flags.watch) return build(run.planned, run)
  await (await import('./watch.js')).watch(run)
  return true
}

// Each write reports its own failure; without a listener a closed pipe would also crash the process.
process.stdout.on('error', () => {})
process.stderr.on('error', () => {})

try {
  process.exitCode = (await main()) ? 0 : 1
} catch (error) {
  const isUsage = error instanceof UsageError
  say(`codenotes: ${describeFailure(error)}${isUsage ? '\nSee `codenotes --help`.' : ''}`)
  process.exitCode = isUsage ? 2 : 1
}
