// Rust's examples against Cargo and the real server. Each test is one project, and so one start.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { bodyOf, rulesOfContinued } from '../../../fixtures/support/projects.js'
import { fence, fromMarkdown } from '../../../fixtures/support/render.js'

const manifest = (name, more = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\n${more}\n`
const contentsOf = (root) =>
  Object.fromEntries(filesIn(root).map((name) => [name, readFileSync(join(root, name), 'utf8')]))
const render = (root, code, diagnostics = 'throw') =>
  annotate(code, { lang: 'rust', hovers: { root, servers: { rust: true }, diagnostics } })
const shownOf = ({ html }) => /<code.*?>(.*)<\/code>/s.exec(html)[1].replace(/<[^>]*>/g, '')

/** The row of the first error, or `null`. */
const errorRow = (root, code) =>
  render(root, code).then(
    () => null,
    (error) => (error.ruleId === 'code-error' ? error.line : Promise.reject(error)),
  )

async function expectRows(root, cases) {
  expect(await Promise.all(cases.map(async ([code]) => [code, await errorRow(root, code)]))).toEqual(cases)
}

const GOOD = [
  '#[cfg(any())]\nfn off(a: Nope) { shapes::gone() }\n#[rustfmt::skip]\nfn on() {}',
  'macro_rules! m { ($A:ty) => { Later::new() } }\nlet a = stringify!(Word other::word);\nlet b = r#"a "Nope" "#; // Nope',
  'fn f<T: Iterator<Item = u8>, const N: usize>(a: T::Item) -> u8 { u8::MAX + ::std::cmp::max(a, 1) }',
  'use std::fmt;\nlet unused = 1;',
  'println!("{}", 1);',
  '// fn main() {}\nlet a = "fn main() {";\nlet b = \'{\';\n/* fn main() { */',
  'mod inner { fn main() {} }\nlet a = 1;',
  '//! About it.\n#![allow(\n    unused\n)]\n#[macro_use]\nextern crate shapes;\nlet a = twice!(1);',
  'let n: u8 = "1".parse()?;\nOk::<(), std::num::ParseIntError>(()) // done',
  '# fn main() -> std::io::Result<()> {\nstd::fs::read("a")?;\n# Ok(())\n# }',
  'struct A;\nmod b {\n    use crate::A;\n    use super::A as B;\n}\nfn main() {}',
  'mod a {\n    pub fn f() {}\n}',
  'use std::fmt;\n#[macro_use]\nextern crate shapes;\nlet a = twice!(1);',
  'macro_rules! m { ($a:item) => { $a } }\nstruct A;\nmod b { use crate::A; }\nm! { fn main() {} }',
  'crate::shapes::area(1);',
  'thread_local! { static A: u8 = 1; }\nstruct B;\nmod c { use crate::B; }\nfn main() {}',
  '#[derive(Debug, Clone)]\nstruct A(u8);\nunsafe { A(1).clone() };',
  'let mut seen = std::collections::HashMap::new();\n*seen.entry("a").or_insert(0) += 1;\nassert_eq!(seen.len(), 1);',
  'let (to, from) = std::sync::mpsc::channel();\nstd::thread::spawn(move || to.send(1).unwrap());\nfrom.recv().unwrap();',
  '#[test]\nfn works() {\n    assert!(shapes::area(1) == 1);\n}',
  'struct A { b: u8 };\nfn f() {};',
  'use std::{fmt, io};\nstruct A { b: u8 }\nconst C: A = A { b: if true { 1 } else { 2 } };\nmod d { use crate::C; }\nfn main() {}',
]
const BAD = [
  ['let a = 1;\nuse shapes::volume;', 2],
  ['let a = 1;\nshapes::volume(a);', 2],
  ['let a = 1;\nlet b = nope;', 2],
  ['let a = String::new();\na.nope();', 2],
  ['let a = 1;\nnope!(a);', 2],
  ['let a = 1;\nlet b: String = shapes::area(a);', 2],
  ['let a = 1;\n# nope();', 2],
  ['fn main() {\n    nope();\n}', 2],
  ['let a = 1;\nassert_eq!(shapes::volume(a), 1);', 2],
  ['let a = 1;\nlet b = HashMap::new();', 2],
  ['let a = 1;\nfn b(c: Nope) {}', 2],
  ['let a = 1;\nio::stdin();', 2],
  ['let a = 1', 1],
  ['struct A;\nmod b { use crate::A; }', 2],
  ['let a = String::new();\nlet b = a;\nprintln!("{a} {b}");', 3],
  ['fn f() {}\n/// About nothing.', 2],
]

test('fragments are completed, and their errors found', async () => {
  const files = {
    'Cargo.toml': manifest('shapes', 'edition = "2021"'),
    'src/lib.rs':
      '/// Area of a square.\npub fn area(side: u32) -> u32 { side * side }\n#[macro_export]\nmacro_rules! twice { ($a:expr) => { $a * 2 } }\n',
  }
  const root = scratch(files)
  const result = await render(root, '# use shapes::area;\n#\nlet a = area(2);\n  # let b = 1;\nlet s = String::new();')
  expect(shownOf(result)).toBe('let a = area(2);\nlet s = String::new();')
  expect(result.hovers.find(({ text }) => text === 'area')).toMatchObject({ row: 1, colStart: 9 })
  expect(['area', 's', 'let'].map((name) => bodyOf(result, name))).toEqual([
    expect.stringContaining('Area of a square.'),
    'let s: String',
    undefined,
  ])
  expect(shownOf(await render(root, 'let a = "\n## one\n";'))).toBe('let a = "\n# one\n";')
  await expectRows(root, [...GOOD.map((code) => [code, null]), ...BAD])
  expect(contentsOf(root)).toEqual(files)
})

const WORKSPACE = {
  'Cargo.toml':
    '[workspace]\nmembers = ["crates/*"]\nexclude = ["apart"]\nresolver = "2"\n[workspace.package]\nedition = "2024"\n',
  'rust-toolchain.toml': '[toolchain]\nchannel = "1.2.3"\n',
  '.cargo/config.toml': '[source.crates-io]\nreplace-with = "here"\n[source.here]\ndirectory = "vendor"\n',
  'vendor/at-hand/Cargo.toml': manifest('at-hand'),
  'vendor/at-hand/.cargo-checksum.json': '{"files": {}}',
  'vendor/at-hand/src/lib.rs': '/// From the shelf.\npub fn take() {}\n',
  'apart/Cargo.toml': manifest('apart'),
  'apart/src/lib.rs': '/// Of no member.\npub fn aside() {}\n',
  'crates/flat/Cargo.toml': manifest(
    'flat-shapes',
    `edition.workspace = true
[dependencies]
absent = { version = "1", optional = true }
apart = { path = "../../apart" }
[dev-dependencies]
shelf = { package = "at-hand", version = "0.1" }
[features]
default = ["square"]
square = []
round = ["absent/all"]`,
  ),
  'crates/flat/build.rs':
    'fn main() {\n    std::fs::write("src/made.rs", "/// Generated.\\npub fn made() {}").unwrap();\n}\n',
  'crates/flat/src/lib.rs':
    'pub mod made;\n/// Area of a square.\n#[cfg(feature = "square")]\npub fn area() {}\n#[cfg(feature = "round")]\npub fn circle() {}\n',
  'crates/solid/Cargo.toml': manifest(
    'solid-shapes',
    'edition.workspace = true\n[lib]\nname = "solid"\npath = "code/top.rs"',
  ),
  'crates/solid/code/top.rs': '/// Volume of a cube.\npub fn volume() {}\n',
  'crates/solid/examples/cube.rs': 'fn main() {\n    solid::volume();\n}\n',
}

test('a workspace is served from its top, with what is at hand', async () => {
  const root = scratch(WORKSPACE)
  const result = await render(
    root,
    'flat_shapes::area();\nflat_shapes::made::made();\nsolid::volume();\nshelf::take();\napart::aside();',
  )
  expect(['area', 'made', 'volume', 'take', 'aside'].map((name) => bodyOf(result, name)?.split('\n').at(-1))).toEqual([
    'Area of a square.',
    'Generated.',
    'Volume of a cube.',
    'From the shelf.',
    'Of no member.',
  ])
  await expectRows(root, [
    // Only the prelude of 2024 has `Future`.
    ['use Future as Later;', null],
    ['use absent::thing;', 1],
    ['flat_shapes::circle();', 1],
  ])
  expect(contentsOf(root)).toEqual(WORKSPACE)
})

test('a real file is opened, and an outdated lock file stays as it is', () => {
  const files = { ...WORKSPACE, 'Cargo.lock': 'version = 3\n' }
  const root = scratch(files)
  const { status, stdout, stderr } = codenotes(root, ['crates/solid/examples/cube.rs', '--hovers'])
  expect([status, stderr, stdout.includes('Volume of a cube.')]).toEqual([0, '', true])
  expect(contentsOf(root)).toEqual(files)
})

test('a patched crate is used, in an old edition', async () => {
  const files = {
    'Cargo.toml': manifest('old', '[dependencies]\nfixed = "0.1"\n[patch.crates-io]\nfixed = { path = "fixed" }'),
    'Cargo.lock':
      'version = 3\n\n[[package]]\nname = "fixed"\nversion = "0.1.0"\n\n[[package]]\nname = "old"\nversion = "0.1.0"\ndependencies = [\n "fixed",\n]\n',
    'src/lib.rs': 'pub fn own() {}\n',
    'fixed/Cargo.toml': manifest('fixed'),
    'fixed/src/lib.rs': '/// Mended.\npub fn mend() {}\n',
  }
  const root = scratch(files)
  const result = await render(root, 'use old::own;\nlet async = own();\nfixed::mend();')
  expect(bodyOf(result, 'mend')).toContain('Mended.')
  expect(contentsOf(root)).toEqual(files)
})

test("a broken manifest is reported in Cargo's words", async () => {
  await expect(
    render(scratch({ 'Cargo.toml': manifest('a', 'edition = "1999"') }), 'let a = 1;'),
  ).rejects.toMatchObject({
    ruleId: 'server-failed',
    message: expect.stringMatching(/cargo metadata.*1999/s),
  })
})

test('a fence that continues another sees its names, and may define them anew', async () => {
  const root = scratch({ 'Cargo.toml': manifest('shapes', 'edition = "2021"'), 'src/lib.rs': '' })
  const rules = (first, second) => rulesOfContinued('rust', first, second, root)
  expect(await rules('let a = 1;\n#[inline]\npub fn f() {}', 'fn f(n: u32) {}\nf(a);')).toEqual([])
  expect(await rules('let a = 1;', 'missing(a);')).toEqual(['code-error'])
  expect(await rules('fn f() {}\nfn main() {}', 'f();')).toEqual([])
  expect(await rules('const A: u8 = 1;', 'const A: &str = "";\nfn main() { A.len(); }')).toEqual([])
  expect(await rules('macro_rules! m { () => { nope() } }', 'm!();')).toEqual(['code-error'])
  // The first error keeps the compiler from finding the second.
  expect(await rules('let a: u8 = "";', 'let b: u8;\ndrop(b);')).toEqual(['unchecked-example'])
})

test('items alone stay at the top for a harness, in a prelude, and for hovers', async () => {
  const root = scratch()
  const fences = [
    ['rust', 'mod a { use crate::Given; }'],
    ['rust,test_harness', 'struct A;\nmod b { use super::A; }\n#[test]\nfn c() { nope() }'],
  ]
  const options = { examples: { root, languages: { rust: { prelude: 'struct Given;' } } }, onError: 'warn' }
  const { messages } = await fromMarkdown(fences.map((each) => fence(...each)).join(''), options)
  expect(messages.map(({ reason }) => reason)).toEqual([expect.stringContaining('`nope`')])
  const result = await render(root, 'const A: u8 = 1;\nmod b { use crate::A as Other; }', 'ignore')
  expect(bodyOf(result, 'Other')).toContain('const A: u8')
})

test('a fence may import or define a name that its context imports', async () => {
  const prelude =
    'extern crate alloc;\nuse std::{\n    collections::{HashMap, HashSet as Set},\n    fmt::{self, Debug},\n};'
  const fences = [
    ['rust', 'use std::collections::HashMap;\nfn f(a: HashMap<u8, Set<u8>>) {}'],
    ['rust', 'extern crate alloc;\nuse std::fmt;\nstruct Set;\nfn main() { let a: &dyn Debug = &fmt::Error; }'],
    ['rust', 'use std::io::Read;\nlet a = HashMap::<u8, u8>::new();'],
    ['rust continues', 'use std::io::{Read, Write};\na.len();'],
    ['rust', 'use std::fmt;\nfn f() {\n    let a: u8;\n    drop(a);\n}'],
    ['rust', 'use std::io;\nuse std::io;'],
  ]
  const options = { examples: { root: scratch(), languages: { rust: { prelude } } }, onError: 'warn' }
  const { messages } = await fromMarkdown(fences.map((each) => fence(...each)).join(''), options)
  expect(messages.map(({ ruleId, reason }) => [ruleId, reason])).toEqual([
    ['code-error', expect.stringContaining("`a` isn't initialized")],
    ['code-error', expect.stringContaining('`io` is defined multiple times')],
  ])
})
