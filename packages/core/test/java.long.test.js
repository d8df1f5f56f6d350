// Java, against the real jdtls. Most tests share one project, since a server takes some seconds to start.

import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { useFolder } from '../../../fixtures/support/install.js'
import { bodyOf, rulesOfContinued } from '../../../fixtures/support/projects.js'
import { failure, fence, fromMarkdown } from '../../../fixtures/support/render.js'
import { browse, repository } from '../../../fixtures/support/sources.js'
import { findJdtls } from '../../../scripts/jdtls.mjs'

const FILES = {
  'pom.xml': '<project><modules><module>core</module></modules></project>',
  'core/src/main/java/module-info.java': 'module shop { exports org.shop; }',
  'core/src/main/java/org/shop/Till.java': `package org.shop;

/** Counts money. See {@link Till#add(int)} and <a href="doc-files/guide.html">the guide</a>. */
public class Till {
  /**
   * Adds <b>one</b>.
   *
   * @param a a sum
   */
  public static int add(int a) { return a + 1; }
  static int secret() { return 0; }
}
`,
  'core/src/test/java/org/shop/TillTest.java':
    'package org.shop;\n\npublic class TillTest { int n = Till.secret() + Helper.N; }\n',
  'core/src/test/java/org/shop/Helper.java': 'package org.shop;\n\nclass Helper { static int N; }\n',
  'one/src/Lesson.java': 'public class Lesson { static int first; }\n',
  'two/src/Lesson.java': 'public class Lesson { static int second; }\n',
  'two/src/Quiz.java': 'class Quiz { int n = Lesson.second; }\n',
  'Plain.java': 'public class Plain {}\n',
  'docs/Stray.java': 'package org.shop.docs;\n\npublic class Stray { int n = org.shop.Till.add(1); }\n',
  'docs/Broken.java': 'class Broken {\n  int n = "one";\n}\n',
}

const root = useFolder()
const tools = useFolder()
if (!findJdtls()) throw new Error('These tests need jdtls, which `node scripts/install-tools.mjs --long` installs.')
const jdtls = realpathSync(findJdtls())
// Only jdtls goes on PATH, and not the JDK beside it.
symlinkSync(jdtls, join(tools, 'jdtls'))
process.env.PATH = tools + delimiter + process.env.PATH

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
}

function runJdk(cwd, program, ...args) {
  execFileSync(program, args, { cwd, env: { ...process.env, PATH: dirname(jdtls) + delimiter + process.env.PATH } })
}

function makeJars(folder, name, type) {
  const build = join(tools, name)
  const source = `org/${name}/${type}.java`
  write(build, { [source]: `package org.${name};\n\n/** From a jar. */\npublic class ${type} {}\n` })
  mkdirSync(folder, { recursive: true })
  runJdk(build, 'javac', '--release', '17', '-d', 'out', source)
  runJdk(build, 'jar', 'cf', join(folder, `${name}.jar`), '-C', 'out', '.')
  runJdk(build, 'jar', 'cf', join(folder, `${name}-sources.jar`), source)
}

beforeAll(() => {
  write(root, FILES)
  makeJars(join(root, 'lib/deep'), 'scales', 'Scales')
})

const optionsWith = (more) => ({
  onError: 'warn',
  hovers: { root, servers: { java: true }, diagnostics: 'throw', ...more },
})
const check = (source, more) => annotate(source, { lang: 'java', ...optionsWith(more) })
const reasons = ({ messages }) => messages.map(({ reason }) => reason)
const chained = (sources) => sources.map((source, at) => fence(at ? 'java continues' : 'java', source)).join('\n')

// Each case is one fence, or several that continue one another.
const RIGHT = [
  ['statements', 'int a = 1;\nSystem.out.println(a);'],
  ['unused names', 'import java.util.List;\n\nint a = 1;\nprivate void f() {}'],
  [
    'imports above statements',
    'import static org.shop.Till.add;\nimport java.util.*;\nList<Integer> all = List.of(add(1));',
  ],
  ['a package, whose own names it sees', '// Docs.\npackage org.shop;\n\nint n = Till.secret();'],
  ['sources in the root, in src and in a jar', 'new Plain();\nnew Lesson();\nnew org.scales.Scales();'],
  ['members', 'private int count;\n\n@Override\npublic String toString() { return "" + count; }\nstatic {}'],
  ['a generic method', '<T extends Comparable<T>> java.util.Map<T, int[]> index(T... all) { return null; }'],
  [
    'a constructor',
    'private final int x;\npublic Point(int x) { this.x = x; }\nPoint twice() { return new Point(2 * x); }',
  ],
  ['an abstract method', 'protected abstract void draw();'],
  ['a bare main', 'class Dog {}\npublic static void main(String[] args) { new Dog(); }'],
  ['a method among statements', 'var a = 1;\na++;\nint twice(int a) { return 2 * a; }\nvar b = twice(a);'],
  ['a variable that a method uses', 'int start = 1;\nint count = start;\nvoid tick() { count++; }\ntick();'],
  ['a field whose value throws', 'int read = System.in.read();\nint last() { return read; }'],
  [
    'a type among statements',
    'int a = 1;\n/** Docs. */\nclass Box { static Box of() { return new Box(); } }\nBox.of();',
  ],
  [
    'a type that uses members',
    'private int a;\nint f() { return a; }\nclass Box { int n = a; }\nclass Bag { int n = f(); }',
  ],
  [
    'a field with the name of a variable',
    'class User {\n  String name;\n  User(String name) { this.name = name; }\n  static User of(String s) { return new User(s); }\n}\nvar first = "A";\nString name = first + "B";\nUser.of(name);',
  ],
  [
    'a field below its getter',
    'class C {\n  int get() { return count; }\n  int count;\n  static C make() { return new C(); }\n}\nprivate int count;',
  ],
  ['a variable that a setter uses', 'String name;\nvoid set(String name) { this.name = name; }'],
  ['a nested type', 'class Tree { Node top; }\nprivate static class Node { Tree tree = new Tree(); }'],
  [
    'several public types',
    'public interface Shape {}\npublic class Dot implements Shape { static Shape ONE = new Dot(); }',
  ],
  [
    'each kind of type',
    'enum Size { S, M };\n@interface Tag { int[] value() default {}; }\nsealed interface A permits B {}\n@Tag({1}) record B<T>(T t) implements A {}\nA a = new B<>(Size.S);',
  ],
  ['a type and a statement on one line', 'record P(int x) {} var p = new P(1);'],
  ['a value that is returned', 'Runnable r = () -> { return; };\nif (r == null) return 1;\nreturn "two";'],
  [
    'a return with no value',
    'java.util.function.IntSupplier s = () -> { return 1; };\nswitch (s.getAsInt()) {\n  case 1 -> { return; }\n  default -> {}\n}',
  ],
  ['a return in a class', 'Runnable r = new Runnable() {\n  public void run() { return; }\n};\nreturn r;'],
  ['checked exceptions', 'Thread.sleep(1);\nthrow new Throwable();'],
  [
    'every statement with a block',
    'int[] all = {1}, none = {};\nouter:\nfor (int a : all) {\n  continue outer;\n}\ndo {\n}\nwhile (all == none);\ntry {\n}\ncatch (Error e) {\n}\nfinally {\n}\nif (all == none) {\n}\nelse if (true) all.clone();\nelse all.clone();\nsynchronized (all) {}\n{ all.clone(); }\nnew Thread() {}\n  .start();',
  ],
  [
    'code in strings and comments',
    'String s = """\n  }\n  class A { \\"""\n  """ + "{" + \'}\'; /* {\npackage x;\n*/\nvoid f() {} // }',
  ],
  ['words that are also names', 'int record = 1, sealed = 2;\nrecord = sealed;'],
  [
    'a whole program',
    'package app;\n\npublic class Main {\n  public static void main(String[] args) { new Other(); }\n}\nclass Other {}',
  ],
  [
    'a nested type as a generic result',
    'static class Node<T> {}\nclass Nodes { static <T> Node<T> of(T t) { return new Node<>(); } }',
  ],
  [
    'a nested record in a pattern',
    'private record Circle(int r) {}\nclass A { boolean f(Object o) { return o instanceof Circle(int r); } }',
  ],
  [
    "a field with the name of another method's parameter",
    'static int limit = 3;\nclass A { int f() { return limit; } void set(int limit) {} }',
  ],
  ['a class that makes an inner one', 'int f() { return 1; }\nclass A { int n = f(); }\nclass B { A a = new A(); }'],
  [
    'public records',
    'public class C {}\npublic record A(int x) { public A {} }\npublic record B(A a) {}\nnew B(new A(1));',
  ],
  [
    'a field that is second in its list',
    'static class Point {\n  private int x, y;\n  Point(int x, int y) { this.x = x; this.y = y; }\n  int getY() { return y; }\n}\nvar p = new Point(1, 2);\nint y = p.getY();',
  ],
  [
    'an inherited field with the name of a variable',
    'static class A { String name; }\nstatic class B extends A { String f() { return name; } }\nvar b = new B();\nString name = b.f();',
  ],
  [
    'a class that only names an inner one',
    'int f() { return 1; }\nclass A { int n = f(); }\nclass B { A a; static B of() { return new B(); } }',
  ],
  ['only a comment', '// Nothing.'],
  [
    'earlier names',
    'import java.util.*;\nint a = 1;\nint f() { return 1; }\npublic class A {}',
    'a++;',
    'public class B extends A {}\nList<A> all = new ArrayList<>(a + f());',
  ],
  [
    'a variable anew',
    'int a = 1, i = 2;\nint b = a + i;',
    'String a = "" + b;',
    'a.length();\nfor (int i = 0; ; ) {}',
    'var a = 1.5;',
  ],
  ['a method anew', 'int f(int a) { return a; }\nvoid f() {}', 'String f(int b) { return ""; }\nf(1).length();\nf();'],
  ['a type anew', 'record P(int x) {}', 'record P(int x, int y) {}\nnew P(1, 2);'],
  ['an import anew', 'import java.util.Date;', 'import java.sql.Date;\nDate.valueOf("");'],
  [
    'a type anew, after a use',
    'record P(int x) {}\nP p = new P(1);',
    'record P(int x, int y) {}\nP q = new P(1, 2);',
    'q.y();',
  ],
  ['a method anew, after a use', 'int f() { return 1; }\nint n = f();', 'String f() { return ""; }\nf().length();'],
  [
    'a variable of a type that is declared anew',
    'class Dog {}\nDog d = new Dog();',
    'class Dog { int age; }\nd.age++;',
  ],
  ['a value that is given in between', 'int a;', 'int b = 1;', 'a = b;', 'a++;'],
  ['a binding below a member', 'Object o = "";\nif (!(o instanceof String s)) return;\nvoid f() {}\ns.length();'],
  [
    'an earlier binding',
    'Object o = "";\nif (!(o instanceof String s)) return;',
    's.length();',
    'int s = o.hashCode();',
  ],
  [
    'earlier variables in a case',
    'final int LIMIT = 3;\nint least = 1;',
    'switch (1) { case LIMIT -> {} default -> {} }\nswitch ((Object) 1) { case Integer i when i > least -> {} default -> {} }',
  ],
  ['statements after earlier loops', 'int i = 0;\ndo i++;\nwhile (i < 3);\nouter: while (true) {}', 'i++;'],
  [
    'earlier members in a main with no class',
    'static int twice(int a) { return 2 * a; }\nint one = 1;',
    'void main() { List.of(twice(one)); }',
  ],
  ['an earlier package for a main with no class', 'package a;\nclass A {}', 'void main() { new A(); }'],
  ['only an earlier package for a main with no class', 'package org.shop;', 'void main() { Till.secret(); }'],
  ['statements after an earlier return', 'int a = 1;\nreturn a;', 'a++;'],
  [
    'a main anew',
    'public class A { public static void main(String[] s) {} }',
    'public class B { public static void main(String[] s) { new A(); } }',
  ],
]

// The line that ends with `// !` has the first error.
const WRONG = [
  [
    'a private field that is second in its list',
    'class Point {\n  private int x, y;\n  Point(int x, int y) { this.x = x; this.y = y; }\n  int getY() { return y; }\n}\nint y = 2;\nint twice() { return 2 * y; }\nint n = new Point(1, y).x; // !',
  ],
  [
    "a private field beside another type's `Entry`",
    'private record Entry(int a) {}\nclass Cache { private int size; java.util.Map.Entry<String, String> e; }\nnew Cache().size++; // !',
  ],
  ["a public record's constructor that is not public", 'public record Range(int lo) {\n  Range {} // !\n}'],
  ['the same in a second record', 'public record A() {}\npublic record Range(int lo) {\n  Range {} // !\n}'],
  ['a type declared twice', 'class A {}\nstatic class A {} // !'],
  ["a whole program's field that throws", 'class A {}', 'int n = System.in.read(); // !\nvoid main() {}'],
  ['a wrong type', 'int a = 1;\nString s = a; // !'],
  ['an unknown method', 'org.shop.Till.subtract(1); // !'],
  ['a missing import', 'List<String> all = null; // !'],
  ['an unknown import', 'import org.nowhere.*; // !\nint a;'],
  ["a class of the project's tests", 'new org.shop.TillTest(); // !'],
  ["another package's own name", 'org.shop.Till.secret(); // !'],
  ["another class's private field", 'class A { private int n; }\nnew A().n++; // !'],
  [
    'a private field, among public types',
    'public class A { private int n; }\npublic class B { int m = new A().n; } // !',
  ],
  ['a private field, among statements', 'int a = 1;\nclass A { private int n; }\nnew A().n++; // !'],
  ['a private field, beside a nested type', 'static class N {}\nclass A { private int n; }\nnew A().n++; // !'],
  [
    'a private field with the name of a variable',
    'class A { private int n; A(int n) { this.n = n; } }\nint n = 1;\nnew A(n).n++; // !',
  ],
  ['no value, and the name of a field', 'class A { int n; A(int n) { this.n = n; } }\nint n;\nnew A(n); // !'],
  [
    'no value, and the name of a field of a class with no name',
    'Object f() { return new Object() { int get() { return this.n + n; } int n; }; }\nint n;\nn++; // !',
  ],
  ['no value, and the name of a method', 'int f() { return hashCode(); }\nint hashCode;\nhashCode++; // !'],
  ['a variable that a type uses', 'int a = 1;\nclass Box { int get() { return a; } } // !'],
  [
    'a lambda whose variable changes below a member',
    'int a = 1;\nRunnable r = () -> System.out.println(a);\nvoid f() {}\na++; // !',
  ],
  ['a modifier twice', 'public public class A {} // !'],
  ['a checked exception in a main with no class', 'class A {}', 'void main() { Thread.sleep(1); } // !'],
  ['a missing semicolon', 'int a = 1;\nint b = 2 // !'],
  ['a brace too few', 'if (true) {\n  int a; // !'],
  ['a brace too many', 'System.gc(); // !\n}\nvoid f() {'],
  ['an ellipsis', 'int a = ...; // !'],
  ['a value that is no statement', 'int a = 1;\na + 1; // !'],
  ['a variable with no value', 'int a;\nvoid f() {}\na++; // !'],
  ['a variable declared twice', 'int a = 1;\nvoid f() {}\nint a = 2; // !'],
  ['a variable used too early', 'a++; // !\nint a = 1;'],
  ['a final variable', 'final int a = 1;\na = 2; // !'],
  ['a changed variable in a lambda', 'int a = 1;\na++;', 'Runnable r = () -> System.out.println(a); // !'],
  ['a checked exception in a method', 'void f() {\n  Thread.sleep(1); // !\n}'],
  ['a checked exception in a lambda', 'Runnable r = () -> Thread.sleep(1); // !'],
  ['a missing return', 'int f() { // !\n}'],
  ['code that is never reached', 'return;\nint a = 1; // !'],
  ['a method that overrides none', '@Override\npublic void run() {} // !'],
  ['a method with no type', 'public run() {} // !'],
  ['a member used from a static method', 'int n;\nstatic void f() { n++; } // !'],
  ['a missing case', 'enum E { A, B }\nint n = switch (E.A) { case A -> 1; }; // !'],
  ['a type declared twice', 'class A {}\nclass A {} // !'],
  ['a statement beside a main', 'class A { public static void main(String[] s) {} }\nA.main(null); // !'],
  [
    'two public classes with a main',
    'public class A { public static void main(String[] s) {} }\npublic class B {} // !',
  ],
  ['a wrong use of an earlier name', 'int a = 1;', 'int b;\na.length(); // !'],
  ['an earlier variable with no value', 'int a;', 'a++; // !'],
  ['a use of what was replaced', 'record P(int x) {}', 'record P(int y) {}\nnew P(1).x(); // !'],
]

test.each(RIGHT)('passes: %s', async (_, ...sources) => {
  expect(reasons(await fromMarkdown(chained(sources), optionsWith()))).toEqual([])
})

test.each(WRONG)('fails: %s', async (_, ...sources) => {
  const markdown = chained(sources)
  const [first] = (await fromMarkdown(markdown, optionsWith())).messages
  const line = markdown.split('\n').findIndex((text) => text.endsWith('// !')) + 1
  expect([first?.ruleId, first?.line], first?.reason).toEqual(['code-error', line])
})

const SLEEPS = 'public class M { public static void main(String[] s) { Thread.sleep(1); } }'

test.each([
  ['int b = nope();', 'int a;\na += b;'],
  ['class A { int x = ...; }', SLEEPS],
  ['import ...;', SLEEPS],
  ['class A {}\n/* more', SLEEPS],
  ['import ...;', 'void main() { Thread.sleep(1); }'],
  ['import ...;', 'int a;\na++;'],
])('the error in %j may hide one in the fence %j that continues it, so that does not pass', async (first, second) => {
  expect(await rulesOfContinued('java', first, second, root)).toEqual(['unchecked-example'])
})

test('under `examples` a fragment may leave a value unused', async () => {
  const sources = ['int a = 1;\na + 1;\na <= 2; // true\na >>= 1;\nSystem.out.println(a + 1);', 'a + b;']
  const options = { onError: 'warn', examples: { root, languages: { java: true } } }
  expect(reasons(await fromMarkdown(chained(sources), options))).toEqual(['b cannot be resolved to a variable'])
})

test('earlier statements whose variables are not used hide no error', async () => {
  expect(await rulesOfContinued('java', 'nope();', 'int a;\na++;', root)).toEqual(['code-error'])
})

test('a fence sees nothing of the one before it, and each text gets its own errors', async () => {
  for (let round = 0; round < 5; round++) {
    const errorsIn = async (source) => reasons(await check(`${source} // ${round}`)).length
    expect([
      await errorsIn('public class Gone {}\nclass Second {}'),
      await errorsIn('public class Gone { int n = ""; }'),
      await errorsIn('Gone a;\nSecond b;'),
      await errorsIn('package org.gone;\npublic class Gone {}'),
      await errorsIn('import org.gone.*;'),
      await errorsIn('package org.shop;\npublic class Till {}'),
      await errorsIn('public class Plain { int n; }'),
      await errorsIn('org.shop.Till.add(new Plain().hashCode());'),
    ]).toEqual([0, 1, 2, 0, 1, 0, 0, 0])
  }
})

test('hovers have documentation, and nothing of ours or of the machine', async () => {
  const result = await check(
    'package org.shop;\nint sum = Till.add(1);\nprivate static class Box {}\nBox make() { return new Box(); }\nvar box = this.make();\nnew Object();\nRunnable r = new Runnable() { public void run() {} };',
  )
  expect(['sum', 'Till', 'add', 'Box', 'make', 'box', 'this'].map((name) => bodyOf(result, name))).toEqual([
    'int sum',
    'org.shop.Till\n\nCounts money. See Till.add(int) and the guide.',
    expect.stringMatching(/^int org\.shop\.Till\.add\(int a\)\n\nAdds one\.\s+Parameters:\s+a a sum$/),
    'Box',
    'Box make()',
    'Box box',
    undefined,
  ])
  expect(bodyOf(result, 'Object')).toMatch(/^java\.lang\.Object\(\)/)
  expect(result.html).not.toMatch(new RegExp(`${root}|file:|jdt:|Source:|CodenotesFence|run\\$|doc-files`))
  expect(bodyOf(await check('org.scales.Scales s;'), 'Scales')).toBe('org.scales.Scales\n\nFrom a jar.')
})

test('a name whose type is unknown has no hover, and an error does not name our class', async () => {
  const result = await check('Nope a = null;\nvar b = nope();\nObject c = a;\nint d = b.hashCode();')
  expect(['a', 'var', 'b', 'c', 'd'].map((name) => bodyOf(result, name))).toEqual([
    undefined,
    undefined,
    undefined,
    'Object c',
    'int d',
  ])
  expect(reasons(result)).toContainEqual(expect.stringMatching(/The method nope\(\) is undefined$/))
})

test('a local class is named without our method', async () => {
  const result = await check('Point() {}\nif (true) { class L { int q; } new L().q++; }')
  expect([bodyOf(result, 'L'), result.html.includes('run$')]).toEqual(['L', false])
})

test.each([
  ['String s = this;', /cannot convert from the enclosing class to String$/],
  ['nope().map(v -> v);', /The method nope\(\) is undefined$/],
  [`package ${'a'.repeat(300)};\nint a;`, /^The declared package/],
])('the only message on a wrong fence is in plain words: %#', async (source, words) => {
  expect(reasons(await check(source, { definitions: true }))).toEqual([expect.stringMatching(words)])
})

test("a definition leads to the project's own file", async () => {
  const { html } = await check('org.shop.Till.add(1);', { definitions: 'https://example.com/{path}#L{line}' })
  expect(html).toContain('https://example.com/core/src/main/java/org/shop/Till.java#L10')
})

test.each([
  ['core/src/main/java/org/shop/Till.java', 0],

  ['core/src/test/java/org/shop/TillTest.java', 0],
  ['two/src/Quiz.java', 0],
  ['docs/Stray.java', 0],
  ['docs/Broken.java', 1],
])('the included file %s has %i errors', async (name, count) => {
  const page = { path: join(root, 'page.md'), value: fence(`java file=./${name}`, '').replace('\n\n', '\n') }
  const { messages } = await fromMarkdown(page, { ...optionsWith(), include: root })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('code-error'))
})

test("a module's declaration cannot be checked, so it does not pass", async () => {
  const page = { path: join(root, 'page.md'), value: '```java file=./core/src/main/java/module-info.java\n```' }
  expect(reasons(await fromMarkdown(page, { ...optionsWith(), include: root }))).toEqual([
    expect.stringContaining('did not check'),
  ])
})

test('a prelude, and the sources and jars that the settings name', async () => {
  const project = scratch({ 'made/here/Made.java': 'public class Made {}' })
  makeJars(join(tools, 'jars & more/1.0'), 'clock', 'Clock')
  const settings = {
    java: { project: { sourcePaths: ['made/here'], referencedLibraries: [`${tools}/jars*/**/c*.jar`] } },
  }
  const java = { settings, prelude: 'import org.clock.*;\nMade made = new Made();' }
  const result = await check('Object[] both = { made, new Clock() };', { root: project, servers: { java } })
  expect([reasons(result), bodyOf(result, 'made')]).toEqual([[], 'Made made'])
})

test("a change in a folder of classes is noticed, under a command of the user's own", async () => {
  const [project, data, cache] = [scratch({ 'pom.xml': '<project/>' }), scratch(), scratch()]
  const settings = { java: { project: { referencedLibraries: ['target/classes'] } } }
  const java = { settings, command: ['jdtls', '-data', data, '-configuration', data] }
  async function errorsWith(method) {
    write(tools, { 'Bell.java': `package org.bell; public class Bell { public static void ${method}() {} }` })
    runJdk(tools, 'javac', '--release', '17', '-d', join(project, 'target/classes'), 'Bell.java')
    const options = { lang: 'java', cache, ...optionsWith({ root: project, servers: { java } }) }
    return reasons(await annotate('org.bell.Bell.ring();', options))
  }
  expect(await errorsWith('ring')).toEqual([])
  expect(await errorsWith('toll')).toEqual([expect.stringContaining('ring() is undefined')])
})

test('--browse links sources, gives the same bytes twice, and writes neither to the project nor to the home', () => {
  const [home, first, second] = [scratch(), scratch(), scratch()]
  const before = filesIn(root)
  vi.stubEnv('HOME', home)
  // The JVM does not read HOME.
  vi.stubEnv('JDK_JAVA_OPTIONS', `"-Duser.home=${home}"`)
  onTestFinished(() => vi.unstubAllEnvs())
  const pagesIn = (out) => {
    const { status, stderr } = codenotes(root, ['core', '--browse', '--hovers', '--strict', '--out-dir', out])
    expect(status, stderr).toBe(0)
    return Object.fromEntries(filesIn(out).map((name) => [name, readFileSync(join(out, name), 'utf8')]))
  }
  const pages = pagesIn(first)
  expect(Object.entries(pages).find(([name]) => name.endsWith('TillTest.java.html'))[1]).toMatch(/Till\.java\.html#L11/)
  expect(pagesIn(second)).toEqual(pages)
  expect([filesIn(root), readdirSync(home)]).toEqual([before, []])
})

test('a missing server says how to install it', async () => {
  vi.stubEnv('PATH', scratch())
  onTestFinished(() => vi.unstubAllEnvs())
  const { message } = await failure(
    annotate('int a;', { lang: 'java', hovers: { root: scratch(), servers: { java: true } } }),
  )
  expect(message).toContain('conda install -c conda-forge jdtls')
})

test('in a site, an import is one link, unless its class is private', () => {
  const files = {
    'src/a/A.java': 'package a;\nimport b.B;\nimport b.Keys;\nimport static b.B.ONE;\nclass A {}\n',
    'src/b/B.java': 'package b;\npublic class B {\n  public static final int ONE = 1;\n}\n',
    'src/b/Keys.java': 'package b;\npublic class Keys {}\n',
  }
  const site = browse(repository(files, ['Keys.java']))
  expect(['b.B', 'b.Keys', 'b.B.ONE'].map((path) => site.links('src/a/A.java', path))).toEqual([
    ['../b/B.java.html#L2'],
    [],
    ['../b/B.java.html#L3'],
  ])
})
