// What a source's outline lists, with no server.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { parse, select, textOf } from '../../../fixtures/support/render.js'

const SOURCES = {
  'a.ts': [
    `import type Shape from './shape'
export const LIMIT = compute(3)
export function area(shape: Shape): number
export function area(
  shape: Shape,
): number {
  const half = () => 1
  function inner() {}
}
export default class extends Base {}
export class Box {
  size = make()
  constructor() {}
  async #open() {
    close()
  }
}
describe('x', () => {
  const local = 1
})
/*
function commented() {}
*/`,
    'LIMIT:2 area:3 (inner:8) Box:11 (constructor:13 #open:14)',
  ],
  'a.py': [
    `"""
def quoted(): pass
"""
if fast:
    SIZE: int = 1
else:
    SIZE = 2
@wrap(1)
class Box(Base):
    depth = 1
    def __init__(
        self, size=1,
    ) -> None:
        local = size
print(SIZE)`,
    'SIZE:5 Box:9 (__init__:11)',
  ],
  'a.go': [
    `package a
const (
	Small Size = iota
	Large
)
var _ Opener = Box{}
type Box struct {
	size int
}
func (b *Box) Open() {
	var local int
}
func (c *Can) Close() {}
func (c *Can) Open() {}`,
    'Small:3 Large:4 Box:7 Open:10 Close:13 Open:14',
  ],
  'a.rs': [
    `mod lid;
pub static mut SIZE: u8 = 1;
pub enum Shape {
    Round(u8),
}
impl<T> Open for Crate<T>
where
    T: Sized,
{
    pub(crate) const fn open() {
        let local = 1;
    }
}`,
    'lid:1 SIZE:2 Shape:3 impl<T> Open for Crate<T>:6 (open:10)',
  ],
  'a.c': [
    `#include <stdio.h>
#define SIZE twice(1)
typedef void (*handler)(int);
typedef struct {
  int size;
} box;
static struct lid *
open_box(box *b)
{
#if FAST
  close_box(b);
#endif
}`,
    'SIZE:2 handler:3 box:6 open_box:8',
  ],
  'A.java': [
    `public class A {
  private static final int SIZE = size();
  public A() {}
  List<String> names(int most) {
    return find(most);
  }
}`,
    'A:1 (A:3 names:4)',
  ],
  'query.ts': ['class Query {\n  where(test) {\n    const local = 1\n  }\n}', 'Query:1 (where:2)'],
  'a.cs': ['class Box<T>\nwhere T : class\n{\n  void Open() {}\n}', 'Box:1 (Open:4)'],
  'a.cjs': [
    `const fs = require('fs')
exports.read = function () {}
module.exports = {
  open: function () {
    wait({ done: () => 1 })
  },
  close: () => 1,
}`,
    'read:2 open:4 close:7',
  ],
  'a.svelte': ['<script>\n  let count = 0\n  const add = () => count++\n</script>\n<p\n  id=a>b</p>', 'count:2 add:3'],
  'a.rb': [
    `class Net::Box < Base
  def open?; end
  def open!; end
  def size=(to)
  end
  def [](at)
  end
  def <(other)
  end
private
  def seal; end
end`,
    'Net::Box:1 (open?:2 open!:3 size=:4 []:6 <:8 seal:11)',
  ],
  'a.sh': ['function open-box {\n  close-box\n}\nbox::seal() {\n  :\n}', 'open-box:1 box::seal:4'],
  Makefile: ['test-all: build\n\techo', 'test-all:1'],
  'a.cc': ['class Lid;\nclass EXPORT Box {\n public:\n  Box() {}\n  ~Box() {}\n};', 'Box:2 (Box:4 ~Box:5)'],
  'a.kt': ['expect class Box {\n  fun open()\n}\nval Box.size: Int', 'Box:1 (open:2) Box.size:4'],
  'a.md': ['# Title\n\n## One\n\n### Deep\n\n## Two[^1]\n\n[^1]: A note.', 'One:one (Deep:deep) Two1:two1'],
  'b.md': ['# Install\n\n## Linux\n\n# Use', 'Install:install (Linux:linux) Use:use'],
  'a.txt': ['name: value\nclass Box', ''],
}

function describe(list) {
  const items = list?.children.map(({ children: [link, inner] }) => {
    const own = `${textOf(link)}:${link.properties.href.replace(/^#L?/, '')}`
    return inner ? `${own} (${describe(inner)})` : own
  })
  return items?.join(' ') ?? ''
}

test('the finder has the fields of a type, under their own names', () => {
  const folder = scratch({
    'a.cs': 'namespace Shop.Boxes;\nclass Box {\n  public Lid Top { get; }\n}',
    'b.cc': 'class Can {\n  size_t size_ GUARDED_BY(lock_);\n};',
  })
  codenotes(folder, ['.', '--browse', '--out-dir', 'site'])
  const index = readFileSync(join(folder, 'site/codenotes-index/names.js'), 'utf8')
  const pages = JSON.parse(index.slice(index.indexOf('[')))
  expect(pages.map(([, , , names]) => names.map(([name]) => name).join(' '))).toEqual([
    'Shop.Boxes Box Top',
    'Can size_',
  ])
})

test('an outline has what each file declares, and nothing that it only uses', () => {
  const folder = scratch(Object.fromEntries(Object.entries(SOURCES).map(([name, [text]]) => [name, text])))
  codenotes(folder, ['.', '--browse', '--out-dir', 'site'])
  for (const [name, [, expected]] of Object.entries(SOURCES)) {
    const page = readFileSync(join(folder, 'site', `${name.replace('.md', '')}.html`), 'utf8')
    expect.soft(describe(select('#browse-outline > ul', parse(page))), name).toBe(expected)
  }
})
