// Examples that compile, for checks.mjs. Each has its number in it, so that no tool can answer from memory.
const FENCES_ON_A_PAGE = 2

const EXAMPLES = {
  rust: [
    (n) => `let prices = vec![3, 4, ${n}];
let total: u32 = prices.iter().map(|price| price * 2).sum();
println!("{total} for {prices:?}");`,
    (n) => `use std::collections::HashMap;

fn main() {
    let mut stock = HashMap::new();
    for name in "pears plums pears".split(' ') {
        *stock.entry(name.to_string()).or_insert(${n}) += 1;
    }
    println!("{stock:?}");
}`,
    (n) => `use std::fmt;

#[derive(Debug, Clone, PartialEq)]
enum Shape {
    Square(f64),
    Circle { radius: f64 },
}

impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Shape::Square(side) => write!(out, "a square of {side}"),
            Shape::Circle { radius } => write!(out, "a circle of {radius}"),
        }
    }
}

fn main() {
    println!("{} and {}", Shape::Square(${n}.0), Shape::Circle { radius: 1.5 });
}`,
    (n) => `let count: u32 = "${n}".parse()?;
assert_eq!(count, ${n});
# Ok::<(), std::num::ParseIntError>(())`,
    (n) => `#![allow(dead_code)]

fn longest<'a>(first: &'a str, second: &'a str) -> &'a str {
    if first.len() > second.len() { first } else { second }
}

fn main() {
    println!("{}", longest("pear", "plum ${n}"));
}`,
  ],
  ts: [
    (n) => `const prices = [3, 4.5, ${n}]
const total = prices.map((price) => price * 2).reduce((sum, price) => sum + price, 0)
console.log(total.toFixed(2))`,
    (n) => `import { unified } from 'unified'
import remarkParse from 'remark-parse'

const tree = unified().use(remarkParse).parse('# Part ${n}')
console.log(tree.children.map((node) => node.type))`,
    (n) => `type Shape = { kind: 'square'; side: number } | { kind: 'circle'; radius: number }

function area(shape: Shape): number {
  return shape.kind === 'square' ? shape.side ** 2 : Math.PI * shape.radius ** 2
}

console.log(area({ kind: 'square', side: ${n} }))`,
    (n) => `async function load<T>(keys: string[], read: (key: string) => Promise<T>): Promise<Map<string, T>> {
  const pairs = await Promise.all(keys.map(async (key) => [key, await read(key)] as const))
  return new Map(pairs)
}

load(['pears'], async (key) => key.length + ${n}).then(console.log)`,
  ],
  python: [
    (n) => `prices = [3, 4.5, ${n}]
print(sum(price * 2 for price in prices))`,
    (n) => `from collections import Counter

stock = Counter("pears plums pears".split())
print(stock.most_common(${n}))`,
    (n) => `from dataclasses import dataclass

@dataclass
class Square:
    side: float

    def area(self) -> float:
        return self.side**2

print(Square(${n}).area())`,
  ],
}

/** One list of `{lang, code}` for each page. */
export function samplePages(lang, count) {
  const makers = EXAMPLES[lang]
  const fences = Array.from({ length: count }, (_, n) => ({ lang, code: makers[n % makers.length](n) }))
  return Array.from({ length: count / FENCES_ON_A_PAGE }, () => fences.splice(0, FENCES_ON_A_PAGE))
}
