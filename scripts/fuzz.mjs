// Fuzzes the readers of definitions, hooks, meta, regions and transcripts. Usage: npm run fuzz [-- SECONDS [SEED]]
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { annotate } from 'rehype-codenotes'
import { annotatedSource, definitionFields, definitionNoise } from '../fixtures/support/generators.js'
import { expectMetaHarmless, metaNoise } from '../fixtures/support/meta.js'
import { fileWithMarks } from '../fixtures/support/regions.js'
import { fence, fromMarkdown, read, tokensOf } from '../fixtures/support/render.js'
import { copyOf, losesOnlyPrompt, rowsOf, transcript, transcriptNoise } from '../fixtures/support/transcripts.js'

const seconds = Number(process.argv[2] ?? 180)
const seed = Number(process.argv[3] ?? Date.now() % 2 ** 31)
const hookForms = ['(1)', '<1>']

/** The result, or nothing if it failed as it should: with a message placed inside the source. */
async function render(source, lang) {
  try {
    const result = await annotate(source, { lang, hookForms })
    const { code, notes, tree } = read(result.html)
    assert.equal(code, result.code)
    assert.deepEqual(
      Object.keys(notes),
      result.notes.map((note) => note.id),
    )
    assert.deepEqual(
      tokensOf(tree).filter((token) => token.text !== token.actual),
      [],
    )
    return result
  } catch (error) {
    if (!error.ruleId) throw error
    assert.ok(error.column <= source.split(/\r\n?|\n/)[error.line - 1].length + 1)
  }
}

const PIECES = [
  '@1',
  ' @1',
  ' @1 ',
  '@2',
  ' (1)!',
  ' <1>',
  ' @1[=]',
  ...'// /* */ # -- <!-- --> { } {/* */} (* *) * / " \' ` \\ + = a bc 1 😀 <a> </a>'.split(' '),
  ' ',
  ' ',
  '\t',
  '\n',
  '\n',
]
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(''))
const COMMENTS = {
  js: ['//', '/* */'],
  tsx: ['//', '{/* */}'],
  c: ['//', '/* */'],
  python: ['#'],
  bash: ['#'],
  html: ['<!-- -->'],
  sql: ['--', '/* */'],
  ocaml: ['(* *)'],
  rust: ['//', '/* */'],
  kotlin: ['//', '/* */'],
  yaml: ['#'],
  md: ['<!-- -->'],
  text: ['#', '//'],
}
/** Soup alone seldom holds a hook, so most texts get one in a comment, with soup around it and in it. */
const textInLanguage = fc.constantFrom(...Object.keys(COMMENTS)).chain((lang) => {
  const hooked = fc.tuple(fc.constantFrom(...COMMENTS[lang]), soup, soup, soup).map(([form, before, inside, after]) => {
    const [open, close = ''] = form.split(' ')
    return `${before} ${open} @1 ${inside}${close}${after}`
  })
  return fc.tuple(fc.oneof(soup, { arbitrary: hooked, weight: 3 }), fc.constant(lang))
})
const isComment = ({ html }) => /color:#66707B[^>]*>last</i.test(html)
assert.ok(isComment(await annotate('// last', { lang: 'js' })), 'The colour of comments has changed')
const words = (text) => text.match(/[\p{L}\p{N}]+/gu)?.filter((word) => word !== '1') ?? []

const folder = mkdtempSync(join(tmpdir(), 'codenotes-'))

const properties = {
  'definitions return or throw a placed message': fc.asyncProperty(
    fc.oneof(definitionNoise, definitionFields),
    fc.constantFrom('', '// ', '/* ', 'g() // ', 'g() /* '),
    async (noise, mark) => {
      await render(`f() // @1\n${mark}@1{${noise}${mark[0] === 'g' ? '\nh()' : ''}`.replaceAll('\0', ''), 'js')
    },
  ),
  'well-formed sources lose exactly their hooks': fc.asyncProperty(annotatedSource, async ({ lang, source, shown }) => {
    assert.equal((await render(source, lang)).code, shown)
  }),
  'cutting any text loses and joins no word, and swallows no code': fc.asyncProperty(
    textInLanguage,
    async ([text, lang]) => {
      const source = `${text}\nlast`
      const result = await render(`${source}\n@1{content: "n"}`, lang)
      // Not counted as a run.
      fc.pre(result?.notes.length > 0)
      assert.deepEqual(words(result.code), words(source))
      // The last line must be read as it was before: no comment was left open or closed early.
      // After an unclosed quote, grammars recover in ways that any change upsets.
      if (/['"`]/.test(text)) return
      assert.equal(isComment(result), isComment(await annotate(source, { lang, hookForms, meta: 'codenotes=false' })))
    },
  ),
  'no meta moves a token or a note': fc.asyncProperty(metaNoise, expectMetaHarmless),
  'an include loses just its paired marks': fc.asyncProperty(fileWithMarks, async ({ name, text, shown }) => {
    writeFileSync(join(folder, name), text)
    assert.equal((await fromMarkdown(fence(`file=/${name}`, ''), { include: folder })).code, shown)
  }),
  'a transcript is copied as its commands': fc.asyncProperty(transcript, async ({ lang, source, commands }) => {
    assert.equal(await copyOf(source, lang), commands)
  }),
  'a copied line loses no more than a prompt': fc.asyncProperty(transcriptNoise, async ({ lang, source }) => {
    assert.ok((await rowsOf(source, lang)).every(losesOnlyPrompt))
  }),
}
const msEach = (seconds * 1000) / Object.keys(properties).length

console.log(`Seed ${seed}`)
for (const [name, property] of Object.entries(properties)) {
  const details = await fc.check(property, { seed, numRuns: 1e9, interruptAfterTimeLimit: msEach })
  console.log(
    `${details.failed ? 'FAILED' : 'ok'} after ${details.numRuns} runs and ${details.numSkips} skips: ${name}`,
  )
  if (details.failed) console.log(JSON.stringify(details.counterexample), details.errorInstance?.message)
  if (details.failed) process.exitCode = 1
}
rmSync(folder, { recursive: true })
