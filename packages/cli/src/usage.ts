/** The command line. */
import { parseArgs } from 'node:util'
import { LANGUAGES } from '../../toolchains/src/languages/index.js'

export const HELP = `Turns annotated code into pages whose notes open.

Usage
  codenotes [file|-] [-o page.html]          one input; standard input and output by default
  codenotes <files, folders> --out-dir DIR   many, keeping the tree
  codenotes <folders> --browse --out-dir DIR a site, with a tree of its files
  codenotes <files, folders> --check         report mistakes, write nothing

A source file becomes a page. A .md file becomes a page with its fences annotated.
An .html file keeps every byte but its code blocks.

Options
  -o, --output FILE   write here
      --out-dir DIR   write every input here, with one stylesheet and one script
      --browse        make one site of sources and Markdown: a tree of files, outlines, a finder
      --site          the input is a built site: process its HTML and feeds, copy every other file
      --lang NAME     show the input as source in this language (default: from its name)
      --theme NAME    a Shiki theme, or LIGHT,DARK for two
      --title TEXT    the title of the page and of a source's block (default: its name)
      --fragment      the markup alone, without page, stylesheet or script
      --config FILE   the plugin's options, from JSON or a JavaScript module
      --include DIR   let fences include files from this folder; may be repeated
      --hovers        ask language servers for hovers: ${LANGUAGES.map(({ name }) => name).join(', ')}
      --examples      check each example in those languages, as its compiler would
      --baseline FILE let the failures that this file lists pass; implies --examples
      --update-baseline   write the present failures to that file
      --check         write nothing
      --strict        fail on warnings too
      --watch         rebuild what changes
  -h, --help
  -v, --version

Exit status: 0 done, 1 a mistake in an input or a file that cannot be read or written, 2 wrong usage.
`

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  'out-dir': { type: 'string' },
  browse: { type: 'boolean' },
  site: { type: 'boolean' },
  lang: { type: 'string' },
  theme: { type: 'string' },
  title: { type: 'string' },
  fragment: { type: 'boolean' },
  config: { type: 'string' },
  include: { type: 'string', multiple: true },
  hovers: { type: 'boolean' },
  examples: { type: 'boolean' },
  baseline: { type: 'string' },
  'update-baseline': { type: 'boolean' },
  check: { type: 'boolean' },
  strict: { type: 'boolean' },
  watch: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']

export const STDIN = '-'

export class UsageError extends Error {}

export function parseCommand(args: string[]): { flags: Flags; inputs: string[] } {
  let parsed: { values: Flags; positionals: string[] }
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, '.'))
  }
  const { values: flags, positionals } = parsed
  const inputs = positionals.length > 0 ? positionals : [STDIN]
  if (flags.help || flags.version) return { flags, inputs }
  const refuse = (wrong: unknown, reason: string): void => {
    if (wrong) throw new UsageError(reason)
  }
  for (const name of ['output', 'out-dir', 'lang', 'theme', 'config', 'baseline'] as const)
    refuse(flags[name] === '', `--${name} needs a value.`)
  if (flags.output === '-') flags.output = undefined
  const updates = flags['update-baseline']
  if (flags.baseline || updates) flags.examples = true
  if (updates && !flags.output && !flags['out-dir']) flags.check = true
  const readsStdin = inputs.includes(STDIN)
  refuse(updates && readsStdin, '--update-baseline needs files or folders, by whose names it lists failures.')
  refuse(updates && flags.watch, '--update-baseline cannot go with --watch, which would accept each new failure.')
  refuse(positionals.length === 0 && process.stdin.isTTY, 'Name a file, or pipe one in.')
  refuse(flags.output && flags['out-dir'], 'Give -o or --out-dir, not both.')
  refuse(inputs.length > 1 && !flags['out-dir'] && !flags.check, 'Several inputs need --out-dir.')
  refuse(readsStdin && flags['out-dir'], 'Standard input has no name to give it in --out-dir. Use -o.')
  refuse(
    flags.site && (flags.lang || !(flags['out-dir'] || flags.check)),
    '--site needs --out-dir or --check, and no --lang.',
  )
  refuse(
    flags.browse && (readsStdin || !(flags['out-dir'] || flags.check)),
    '--browse needs folders, and --out-dir or --check.',
  )
  refuse(
    flags.browse && (flags.site || flags.fragment || flags.lang),
    '--browse cannot go with --site, --fragment or --lang.',
  )
  refuse(readsStdin && flags.watch, '--watch needs files or folders.')
  refuse(flags.watch && !flags.output && !flags['out-dir'] && !flags.check, '--watch needs -o, --out-dir or --check.')
  return { flags, inputs }
}
