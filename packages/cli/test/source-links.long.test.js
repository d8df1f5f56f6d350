import { expect, test } from 'vitest'
import { browse, repository } from '../../../fixtures/support/sources.js'

const manifest = (name, rest = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`
const goModule = (name, rest = '') => `module example.com/${name}\n\ngo 1.18\n${rest}`

test('Python: each name of a function leads to its first binding', () => {
  const lines = [
    'from typing import overload',
    'def clean(text, /):',
    '    text = text.strip()',
    '    rest = text.tail',
    '    return rest',
    '@overload',
    'def pick(a: int) -> int: ...',
    '@overload',
    'def pick(a: str) -> str: ...',
    'def pick(a): return a',
    'pick(1)',
    'class Left:',
    '    __slots__ = ("side",)',
    '    def __init__(self):',
    '        self.side = 1',
    '    def turn(self):',
    '        self.side = 2',
    'class Right:',
    '    side = 3',
    'def read(either: Left | Right):',
    '    return either.side',
  ]
  const site = browse(repository({ 'a.py': lines.join('\n') }))
  expect(['text', 'rest', 'pick', 'side'].map((name) => site.links('a.py', name))).toEqual([
    [undefined, '#L2', '#L2', '#L2'],
    [undefined, '#L4'],
    [undefined, '#L7', '#L7', '#L7'],
    [undefined, '#L15', undefined, undefined],
  ])
  expect([site.hovers('a.py', 'text')[0], site.hovers('a.py', 'rest')[1]]).toEqual(['(parameter) text', 'rest'])
})

test('Python: a project below the root has links on its imports, and keeps its secrets', () => {
  const files = {
    'app/pyproject.toml': '[project]\nname = "shop"\n',
    'app/src/shop/__init__.py': '',
    'app/src/shop/cart.py': 'total = 1\n',
    'app/src/shop/keys.py': '"""DIARY"""\nKEY = "TOKEN7731"\n',
    'app/src/shop/pay.py': 'from .cart import total\nfrom . import keys\nfrom .keys import KEY as K\ncopy = K\n',
    'app/tests/test_cart.py': 'from shop.cart import total\n',
  }
  const site = browse(repository(files, ['keys.py']))
  expect(site.links('app/tests/test_cart.py', 'shop.cart')).toEqual(['../src/shop/cart.py.html#L1'])
  expect(site.names('app/src/shop/pay.py').map(({ text, link }) => [text, link])).toEqual([
    ['.cart', 'cart.py.html#L1'],
    ['total', 'cart.py.html#L1'],
    ['copy', undefined],
  ])
  expect([site.holding('TOKEN7731'), site.holding('DIARY')]).toEqual([[], []])
})

test('Go: each module has its hovers, a path leads to its folder, and secrets are kept', () => {
  const user = 'package main\n\nimport "example.com/lib/sum"\n\nvar total = sum.Add(1)\n'
  const needsLib = '\nrequire example.com/lib v0.0.0\n\nreplace example.com/lib => ../lib\n'
  const files = {
    'lib/go.mod': goModule('lib'),
    'lib/sum/add.go': 'package sum\n\nfunc Add(a int) int { return a }\n',
    'lib/sum/doc.go': 'package sum\n',
    'lib/keys/keys.go': '// Package keys is a DIARY.\npackage keys\n\nconst Key = "TOKEN7731"\n',
    'lib/lib.go': 'package lib\n\nimport "example.com/lib/keys"\n\nconst Copy = keys.Key\n',
    'one/go.mod': goModule('one', needsLib),
    'one/main.go': user,
    'two/go.mod': goModule('two', needsLib),
    'two/main.go': user,
  }
  const root = repository(files, ['keys'])
  const site = browse(root)
  for (const file of ['one/main.go', 'two/main.go']) {
    expect([site.links(file, 'example.com/lib/sum'), site.links(file, 'Add')]).toEqual([
      ['../lib/sum/index.html'],
      ['../lib/sum/add.go.html#L3'],
    ])
  }
  expect(site.names('lib/lib.go').map(({ text }) => text)).toEqual(['Copy'])
  expect([site.holding('TOKEN7731'), site.holding('DIARY')]).toEqual([[], []])

  const config = { hovers: { definitions: 'https://example.com/{path}#L{line}' } }
  expect(browse(root, { inputs: ['one'], config }).links('main.go', 'Add')).toEqual([
    'https://example.com/lib/sum/add.go#L3',
  ])
})

test('Go: the modules of a workspace link to each other, and one that cannot load keeps what the root knows', () => {
  const files = {
    'go.mod': goModule('top'),
    'top.go': 'package top\n',
    'work/go.work': 'go 1.18\n\nuse (\n\t./lib\n\t./app\n)\n',
    'work/lib/go.mod': goModule('lib'),
    'work/lib/add.go': 'package lib\n\nfunc Add(a int) int { return a }\n',
    'work/app/go.mod': goModule('app'),
    'work/app/main.go': 'package main\n\nimport "example.com/lib"\n\nvar total = lib.Add(1)\n',
    '_demo/go.mod': goModule('demo', '\nrequire example.com/absent v1.0.0\n'),
    '_demo/main.go': 'package main\n\nimport _ "example.com/absent"\n\nvar one = 1\nvar two = one + one\n',
  }
  const site = browse(repository(files))
  expect([site.links('work/app/main.go', 'Add'), site.links('_demo/main.go', 'one')]).toEqual([
    ['../lib/add.go.html#L3'],
    [undefined, '#L5', '#L5'],
  ])
})

test('Go: a file behind a build constraint is named once, and fails nothing', () => {
  const files = {
    'go.mod': goModule('top'),
    'a.go': 'package top\n\nvar one = 1\n',
    'b.go': '//go:build special\n\npackage top\n\nvar two = one + one\n',
  }
  const { stderr } = browse(repository(files), { flags: ['--strict'] })
  expect(stderr).toContain('note: 1 file got no hovers: b.go.')
})

const CRATES = {
  'shop/cart/guide.md': '```rust\nuse cart::item::Item;\n```\n',
  'shop/Cargo.toml': '[workspace]\nmembers = ["cart", "till"]\nresolver = "2"\n',
  'shop/cart/Cargo.toml': manifest('cart'),
  'shop/cart/src/lib.rs': 'mod keys;\npub mod item;\npub const COPY: &str = keys::KEY;\n',
  'shop/cart/src/item.rs': 'pub struct Item { pub cost: u8 }\npub fn new(cost: u8) -> Item {\n    Item { cost }\n}\n',
  'shop/cart/src/keys.rs': '//! DIARY\npub const KEY: &str = "TOKEN7731";\n',
  'shop/cart/src/stray.rs': 'pub fn stray(left: Item) -> Item { left }\n',
  'shop/till/Cargo.toml': manifest('till', '[dependencies]\ncart = { path = "../cart" }\n'),
  'shop/till/src/lib.rs': 'pub use cart::item::Item;\n',
  'shop/tool/Cargo.toml': manifest('tool', '[dependencies]\ncart = { path = "../cart" }\n[workspace]\n'),
  'shop/tool/src/lib.rs': 'pub use cart::item::Item;\n',
}

test('Rust: crates below the root have hovers, and a file in none is named once', () => {
  const site = browse(repository(CRATES, ['keys.rs']), { flags: ['--strict'] })
  for (const crate of ['till', 'tool'])
    expect(site.links(`shop/${crate}/src/lib.rs`, 'Item')).toEqual(['../../cart/src/item.rs.html#L1'])
  expect(site.links('shop/cart/guide', 'Item')).toEqual(['src/item.rs.html#L1'])
  expect(site.links('shop/cart/src/lib.rs', 'item')).toEqual(['item.rs.html#L1'])
  expect(site.links('shop/cart/src/item.rs', 'cost')).toEqual([undefined, undefined, '#L2'])
  expect([site.holding('TOKEN7731'), site.holding('DIARY')]).toEqual([[], []])
  expect(site.stderr.match(/.*\[no-hovers\]/g)).toEqual([
    expect.stringContaining('note: 1 file got no hovers: shop/cart/src/stray.rs.'),
  ])
})

test('Rust: a root that is given is the only project', () => {
  const site = browse(repository(CRATES), { config: { hovers: { root: '.' } } })
  expect(site.stderr).toMatch(/6 files got no hovers: .* and 1 more\./)
})

test('C: an include is a link, and a macro keeps a secret', () => {
  const files = {
    'inc/sum.h': 'int add(int a);\n',
    'keys.h': '#define KEY "TOKEN7731"\n#define PIN 482193\n',
    'a.c': '#include "inc/sum.h"\n#include "keys.h"\n#define COPY KEY\nconst char *key = COPY;\nconst int pin = PIN;\n',
  }
  const site = browse(repository(files, ['keys.h']))
  expect(site.names('a.c').map(({ text }) => text)).toEqual(['inc/sum.h', 'COPY', 'key', 'COPY', 'pin'])
  expect(site.links('a.c', 'inc/sum.h')).toEqual(['inc/sum.h.html#L1'])
  expect(['TOKEN7731', '482193', '75b91'].flatMap(site.holding)).toEqual([])
})

test('Python: private bytes are not shown, nor the start of a string that the server has cut', () => {
  const files = {
    'local.py': `KEY = b"TOKEN7731"\nLONG = "${'a$b#c%'.repeat(12)}"\n`,
    'a.py': 'from local import KEY, LONG\nkey = KEY\ncut = LONG\n',
  }
  const site = browse(repository(files, ['local.py']))
  expect(site.names('a.py').map(({ hover }) => hover)).toEqual([
    '(variable) key: Literal[b"…"]',
    "(variable) cut: Literal['…']",
  ])
})

test("Python: a workspace's member finds its own sources, and an example those of the project around it", () => {
  const files = {
    'pyproject.toml': '[tool.ruff]\n',
    'cart/pyproject.toml': '[project]\nname = "cart"\n',
    'cart/src/cart/__init__.py': 'total = 1\n',
    'cart/tests/test_cart.py': 'from cart import total\n',
    'cart/demo/pyproject.toml': '[project]\nname = "demo"\n',
    'cart/demo/main.py': 'from cart import total\n',
  }
  const site = browse(repository(files))
  for (const file of ['cart/tests/test_cart.py', 'cart/demo/main.py'])
    expect(site.links(file, 'total')).toEqual(['../src/cart/__init__.py.html#L1'])
})

test('Rust: a lifetime is no string', () => {
  const files = {
    'Cargo.toml': manifest('cart'),
    'src/keys.rs': `pub const KEY: &'static str = "TOKEN7731";\n`,
    'src/lib.rs': 'mod keys;\npub fn show() {\n    std::any::type_name::<u8>();\n}\n',
  }
  const site = browse(repository(files, ['keys.rs']))
  expect(site.hovers('src/lib.rs', 'type_name')[0]).toContain("-> &'static str")
})
