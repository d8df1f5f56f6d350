// Rust's compiler, asked directly about whole programs.
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { filesIn, scratch } from '../../../fixtures/support/files.js'
import { compilerFor } from '../../toolchains/src/languages/rust/compiler.ts'
import { ServerError } from '../../toolchains/src/lsp/types.ts'

const manifest = (name, more = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${more}\n`
const contentsOf = (root) =>
  Object.fromEntries(filesIn(root).map((name) => [name, readFileSync(join(root, name), 'utf8')]))
const main = (body) => `fn main() {\n${body}\n}`
const check = (root, text, more) => compilerFor(root).check({ lang: 'rust', text: `${text}\n`, flags: [], ...more })

/** The row and code of each error, or the message of a failure. */
const verdict = (root, text, more) =>
  check(root, text, more).then(
    ({ errors, isChecked }) =>
      isChecked ? errors.map(({ start, code }) => `${start.line + 1} ${code ?? ''}`.trim()).join() : 'unchecked',
    (error) => (error instanceof ServerError ? error.message : Promise.reject(error)),
  )
const verdictOnFile = (root, name, text = readFileSync(join(root, name), 'utf8')) =>
  verdict(root, text, { path: join(root, name) })

/** All in one batch. */
async function expectVerdicts(root, cases) {
  const found = cases.map(async ([text, , ...flags]) => [text, await verdict(root, text, { flags }), ...flags])
  expect(await Promise.all(found)).toEqual(cases)
}

function setVariable(name, value) {
  vi.stubEnv(name, value)
  onTestFinished(() => vi.unstubAllEnvs())
}

test('each program has its own verdict, whichever pass of the compiler finds its error', async () => {
  const root = scratch({ 'data.txt': 'a' })
  setVariable('RUSTFLAGS', '-Dwarnings')
  const unlinked = 'extern "C" { fn absent(); }\nfn main() { unsafe { absent() } }'
  await expectVerdicts(root, [
    [main('let Unused = include_str!("data.txt");'), ''],
    [main('let a = String::new();\nlet b = a;\ndrop(a);'), '4 E0382'],
    [main('println!("{} {}", 1);'), '2'],
    [main('const A: u8 = 1;\nA = 2;'), '3 E0070'],
    [main('let a: u8;\ndrop(a);'), '3 E0381'],
    [main('let a = [1];\na[1];'), '3 unconditional_panic'],
    ['fn f<const N: u8>() {\nconst { assert!(N > 0) }\n}\nfn main() { f::<0>() }', '2 E0080'],
    ['macro_rules! m { () => { nope() } }\nfn main() {\nm!();\n}', '3 E0425'],
    ['fn main() {\nlet a = 1;', '2'],
    ['fn main() -> u8 { 1 }', '1 E0277'],
    ['async fn main() {}', '1 E0752'],
    ['fn other() {}', '1 E0601'],
    ['#![deny(warnings)]\nfn main() { let Upper = 1; }', '2 non_snake_case'],
    ['#![crate_name = "named"]\nfn main() {}', ''],
    ['#[macro_export]\nmacro_rules! shared { () => {} }\nfn main() {}', ''],
    [main('crate::shared!();'), '2 E0433'],
    ['use super::*;\nfn main() {}', '1 E0433'],
    [unlinked, '2'],
    [unlinked, '', 'no_run'],
    [main('let async = 1;'), '', 'edition2015'],
    [main('let gen = 1;'), ''],
    [main('let gen = 1;'), '2', 'edition2024'],
    ['#[test]\nfn a() { nope() }\nfn main() {}', ''],
    ['#[test]\nfn a() { nope() }\nfn main() {}', '2 E0425', 'test_harness'],
    ['#[test]\nfn a() {}\nfn main() {}', '', 'test_harness'],
    ...Array.from({ length: 12 }, (_, index) => [main(`println!("${index}");`), '']),
  ])
  expect(filesIn(root)).toEqual(['data.txt'])
})

test('an error has its columns in UTF-16, and words that name no file', async () => {
  const root = scratch()
  const texts = [main('let a = ("😀", nope);'), main('let f = || 1;\nf.nope();'), main('let = 1;'), 'fn other() {}']
  const [astral, closure, syntax, noMain] = (await Promise.all(texts.map((text) => check(root, text)))).map(
    ({ errors }) => errors[0],
  )
  expect(astral).toMatchObject({ start: { line: 1, character: 15 }, end: { line: 1, character: 19 }, isSyntax: false })
  expect([closure.message, syntax.isSyntax]).toEqual([expect.stringContaining('closure `{closure}`'), true])
  expect(noMain.message).toMatch(/^`main` function not found in crate `example`[^/]*$/)
})

test("the edition is mdBook's, or that of the package around the root", async () => {
  const book = scratch({ 'book.toml': '[rust]\nedition = "2015"', 'src/a.md': '' })
  const files = { 'Cargo.toml': manifest('own-name'), 'src/lib.rs': 'pub fn f() {}', 'docs/a.md': '' }
  await expectVerdicts(join(book, 'src'), [[main('let async = 1;'), '']])
  await expectVerdicts(join(scratch(files), 'docs'), [
    [main('own_name::f();'), ''],
    ['use own_name::f;\nfn main() { let async = f(); }', '', 'edition2015'],
  ])
})

const SCRIPT = 'fn main() { println!("cargo:rustc-cfg=scripted"); }'

test.each([
  ['linked', {}],
  ['copied', { 'build.rs': SCRIPT }],
])('the next check sees a change to a library that is %s', async (_, more) => {
  const root = scratch({ 'Cargo.toml': manifest('shop'), 'src/lib.rs': 'pub fn total() {}', ...more })
  const write = (name, text) => writeFileSync(join(root, name), text)
  const both = () => Promise.all(['shop::total();', 'shop::sum();'].map((call) => verdict(root, main(call))))
  expect(await both()).toEqual(['', '2 E0425'])
  write('src/lib.rs', 'mod a;\npub use a::*;')
  write('src/a.rs', '#[cfg(not(feature = "off"))]\npub fn sum() {}')
  expect(await both()).toEqual(['2 E0425', ''])
  write('Cargo.toml', manifest('shop', '[features]\ndefault = ["off"]\noff = []'))
  expect(await both()).toEqual(['2 E0425', '2 E0425'])
  rmSync(join(root, 'src/a.rs'))
  const broken = 'Cargo cannot build the project:\nsrc/lib.rs:1: file not found for module `a`'
  expect(await both()).toEqual([broken, broken])
})

test("a program has the package's features, build script and the dependencies that are at hand", async () => {
  const dependencies = `[features]\ndefault = ["on"]\non = []
[dependencies]\nspare = { path = "spare", optional = true }
[dev-dependencies]\nhelper = { path = "helper" }\nnot-downloaded = "1"`
  const files = {
    'Cargo.toml': manifest('shop', dependencies),
    'build.rs': SCRIPT,
    'src/lib.rs': 'pub fn positive<const N: u8>() { const { assert!(N > 0) } }',
    'src/main.rs': 'not Rust',
    'helper/Cargo.toml': manifest('helper'),
    'helper/src/lib.rs': 'pub fn help() {}',
    'spare/Cargo.toml': manifest('spare'),
    'spare/src/lib.rs': '',
  }
  const root = scratch(files)
  await expectVerdicts(root, [
    [main('helper::help();'), ''],
    [main('helper::help();'), '', 'test_harness'],
    [main('shop::positive::<0>();'), '2 E0080'],
    [main('#[cfg(all(feature = "on", scripted))]\nnope();'), '3 E0425'],
    ['use spare as _;\nfn main() {}', '1 E0432'],
    [main('not_downloaded::f();'), expect.stringMatching(/not at hand: not-downloaded\. Run `cargo fetch`/)],
  ])
  expect(contentsOf(root)).toEqual(files)
})

test('the library has its patches, its README and what its lints allow, also with no lock file', async () => {
  const tables = `[dependencies]\nfixed = "0.1"\n[patch.crates-io]\nfixed = { path = "fixed" }
[lints.rust]\ndead_code = "allow"\nunsafe_code = "forbid"`
  const root = scratch({
    'Cargo.toml': manifest('shop', tables),
    'README.md': 'A shop.',
    'src/lib.rs': '#![deny(warnings)]\n#![doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]\nfn idle() {}',
    'fixed/Cargo.toml': manifest('fixed'),
    'fixed/src/lib.rs': 'pub unsafe fn mend() {}',
  })
  await expectVerdicts(root, [[main('unsafe { fixed::mend() }'), '']])
})

test("one program's `impl` does not serve another", async () => {
  const root = scratch({ 'Cargo.toml': manifest('shop'), 'src/lib.rs': 'pub trait To<T> { fn to(&self) {} }' })
  await expectVerdicts(root, [
    ['pub struct A;\nimpl shop::To<A> for u8 {}\nfn main() {}', ''],
    [main('use shop::To;\n1u8.to();'), '3 E0599'],
    ...Array.from({ length: 2 * availableParallelism() }, (_, index) => [main(`${index};`), '']),
  ])
})

test("the library's attributes for doctests hold in the Markdown that it includes, and in no other", async () => {
  const [old, unused, allowed] = ['shop::old();', 'let a = 1;', 'fn idle() {}']
  const root = scratch({
    'Cargo.toml': manifest('shop'),
    'README.md': [old, unused, allowed].join('\n'),
    'src/lib.rs': `#![doc = include_str!("../README.md")]
#![doc(test(
    no_crate_inject,
    attr(deny(warnings), allow(dead_code)) // (strict
))]
#[deprecated]
pub fn old() {}`,
  })
  await expectVerdicts(root, [
    [main(old), '2 deprecated'],
    [main(unused), '2 unused_variables'],
    [main(allowed), ''],
    [main('let elsewhere = shop::old();'), ''],
  ])
})

test('a package with a build script can read its description, and the files above it in the repository', async () => {
  const files = {
    '.git/HEAD': '',
    'README.md': 'A shop.',
    'rust/Cargo.toml': manifest('shop', 'description = "Sells."'),
    'rust/build.rs': 'fn main() { std::fs::read("../README.md").unwrap(); }',
    'rust/src/lib.rs':
      '#![doc = include_str!("../../README.md")]\nconst _: () = assert!(env!("CARGO_PKG_DESCRIPTION").len() == 6);',
  }
  const root = scratch(files)
  expect(await verdict(join(root, 'rust'), main('use shop as _;'))).toBe('')
  expect(contentsOf(root)).toEqual(files)
})

test('a pinned toolchain that is not installed is told once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  setVariable('RUSTUP_TOOLCHAIN', undefined)
  const root = scratch({ 'rust-toolchain': '1.2.3' })
  expect([await verdict(root, main('')), await verdict(root, main('nope();'))]).toEqual(['', '2 E0425'])
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/not installed.*rustup toolchain install/)]])
})

test('a real file is built as a part of its own project', async () => {
  const files = {
    'Cargo.toml': manifest('shop', '[features]\nmore = []\n[[example]]\nname = "more"\nrequired-features = ["more"]'),
    'src/lib.rs':
      'pub mod cart;\n#[cfg(any())]\nmod off;\n#[cfg(test)]\nmod tests;\nstruct Item;\nconst A: &str = include_str!("text.rs");',
    'src/text.rs': 'not Rust',
    'src/demo.rs': main('nope();'),
    'src/cart.rs': 'use crate::Item;\npub fn add() {}',
    'src/off.rs': 'use crate::Item;',
    'src/tests.rs': 'use crate::Item;',
    'src/main.rs': 'mod menu;\nfn main() {}',
    'src/menu.rs': 'use shop::cart;',
    'examples/more.rs': main('#[cfg(feature = "more")]\nnope();'),
    'tests/a.rs': '#[test]\nfn a() { shop::cart::add() }',
    'docs/loose.rs': 'mod beside;\npub fn f() { shop::cart::add(); beside::g() }',
    'docs/beside.rs': 'pub fn g() {}',
    'docs/wrong.rs': main('nope();'),
    'listings/one/Cargo.toml': manifest('shop', '[workspace]'),
    'listings/one/src/lib.rs': 'pub fn only_here() {}',
    'listings/one/src/main.rs': main('shop::only_here();'),
  }
  const root = scratch(files)
  const expected = {
    'src/cart.rs': '',
    'src/off.rs': 'unchecked',
    'src/text.rs': 'unchecked',
    'src/demo.rs': '2 E0425',
    'src/tests.rs': '',
    'src/menu.rs': '',
    'examples/more.rs': '3 E0425',
    'tests/a.rs': '',
    'docs/loose.rs': '',
    'docs/wrong.rs': '2 E0425',
    'listings/one/src/main.rs': '',
  }
  const found = Object.keys(expected).map(async (name) => [name, await verdictOnFile(root, name)])
  expect(Object.fromEntries(await Promise.all(found))).toEqual(expected)
  // The text that is asked about counts, and only for that one check.
  expect(await verdictOnFile(root, 'src/cart.rs', '\n\nuse crate::Gone;')).toBe('3 E0432')
  expect(await verdictOnFile(root, 'src/cart.rs', 'pub fn other() {}')).toBe('')
  expect(await verdict(root, main('shop::cart::add();'))).toBe('')
  expect(contentsOf(root)).toEqual(files)
})

test('a program that never finishes compiling fails alone', async () => {
  const endless = '#![allow(long_running_const_eval)]\nconst A: () = loop {};\nfn main() { A }'
  const root = scratch()
  const found = [endless, main(''), main('nope();')].map((text) => verdict(root, text, { timeout: 5000 }))
  expect(await Promise.all(found)).toEqual([expect.stringContaining('5000 ms'), '', '2 E0425'])
})

test('a missing Cargo is told with the way to install it', async () => {
  const root = scratch()
  setVariable('PATH', root)
  expect(await verdict(root, main(''))).toMatch(/not installed.*rustup/)
})
