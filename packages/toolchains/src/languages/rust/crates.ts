/** The files of a crate that holds one program, or several as its modules. One line of ours stands above each program. */
import { dirname } from 'node:path'
import { SNIPPET } from '../../project/scratch.js'
import type { Compilation } from '../language.js'
import type { Library } from './library.js'

export interface Crate {
  /** Its top file has this name too. */
  name: string
  kind: 'example' | 'test'
  type: 'bin' | 'lib'
  /** That of a real file. */
  folder?: string
  /** One for each program, in their order, and then any other. */
  files: { name: string; text: string }[]
}

/** rustdoc allows `unused`, and is deaf to `-D warnings` in `RUSTFLAGS`. The program's own attributes come later, and win. */
const ALLOW = '#![allow(unused, warnings)]'
/** A library's attributes for its doctests take the place of `allow(unused)`. */
const headOf = (attributes: string): string => (attributes ? `#![allow(warnings)] ${attributes}` : ALLOW)
/** Uses `main` as the start of a program would, so that it needs the same type, and all that it calls is generated. */
const CALL_MAIN = `pub fn ${SNIPPET}() { let start: fn() -> _ = main; ::std::process::Termination::report(start()); }`
/** What may mean something else in a module than at the top of a crate, or reach into another module. */
const ABOUT_CRATE =
  /#\s*!|\/[/*]!|\bmain\s*<|\b(?:crate|super|extern|deny|forbid|macro_export|no_mangle|export_name|global_allocator|track_caller)\b/
/** `impl Trait<Mine> for u8` holds in the whole crate, where it may settle a type that another program leaves open. */
const GENERIC_IMPL = />\s*for\b/
/** A shebang has to come first, and Cargo gives the crate its name. */
const OUT_OF_PLACE = /^#!\s*\/.*|#!\[crate_name *= *"\w+"\]/g

export const hasMain = (text: string): boolean => /^[ \t]*(?:(?:pub|async)\s+)*fn\s+main\s*\(/m.test(text)

export function canMerge({ text, path, flags }: Compilation, edition: string, library?: Library): boolean {
  const isApart = flags.includes('test_harness') || flags.includes('compile_fail')
  const needsCrate = ABOUT_CRATE.test(text) || GENERIC_IMPL.test(text) || library?.attributesFor(text)
  return !path && !isApart && edition !== '2015' && !needsCrate
}

export function crateOf(name: string, programs: Compilation[], edition: string, library?: Library): Crate {
  if (programs.length > 1) {
    const files = programs.map(({ text }, index) => ({ name: `${name}m${index}.rs`, text: `${CALL_MAIN}\n${text}` }))
    const modules = files.map((file, index) => `#[path = "${file.name}"] mod m${index};`)
    const calls = files.map((_, index) => `m${index}::${SNIPPET}();`)
    const text = [ALLOW, ...modules, 'fn main() {', ...calls, '}'].join('\n')
    return { name, kind: 'example', type: 'bin', files: [...files, { name: `${name}.rs`, text }] }
  }
  const { text, path, flags } = programs[0] as Compilation
  // rustdoc declares the library, which only this edition and `crate::` need. At the end it is below the program's attributes.
  const crate = library?.name
  const isWanted = !path && crate && text.includes(edition === '2015' ? crate : `crate::${crate}::`)
  const ending = isWanted && !new RegExp(`\\b(?:crate|mod)\\s+${crate}\\b`).test(text) ? `\nextern crate ${crate};` : ''
  const code = text.replace(OUT_OF_PLACE, (found) => ' '.repeat(found.length))
  return {
    name,
    kind: flags.includes('test_harness') ? 'test' : 'example',
    type: path && !hasMain(text) ? 'lib' : 'bin',
    folder: path && dirname(path),
    files: [
      { name: `${name}.rs`, text: `${headOf(path ? '' : (library?.attributesFor(text) ?? ''))}\n${code}${ending}` },
    ],
  }
}
