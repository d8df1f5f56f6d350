/** How a hook is written: `@1`, `@1[its anchor]`, and in other tools' forms where those are on. */
import type { HookForm } from '../../settings/options.js'

export interface WrittenHook {
  id: string
  start: number
  end: number
  /** The text that it names on its line. */
  anchor?: string
  /** In another tool's form, which ordinary comments hold too. */
  isForeign: boolean
}

const FORMS: Record<HookForm | '@1', string> = { '@1': /@\d+/.source, '(1)': /\(\d+\)!?/.source, '<1>': /<\d+>/.source }

/** `@01` and `@1` are one note. Ids stay strings, as they may outgrow a number. */
export function toId(digits: string): string {
  return digits.replace(/^0+(?=\d)/, '')
}

export function compareIds(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : Number(a > b))
}

/** The offset of each `[` that is closed, and of its `]`. */
function pairBrackets(text: string): Map<number, number> {
  const pairs = new Map<number, number>()
  const open: number[] = []
  for (const { 0: bracket, index } of text.matchAll(/[[\]]/g)) {
    if (bracket === '[') open.push(index)
    else if (open.length > 0) pairs.set(open.pop() as number, index)
  }
  return pairs
}

export class HookSyntax {
  /** Finds what may be the start of a hook. */
  readonly start: RegExp
  private readonly every: RegExp

  constructor(forms: readonly HookForm[]) {
    this.start = new RegExp([FORMS['@1'], ...forms.map((form) => FORMS[form])].join('|'))
    this.every = new RegExp(this.start.source, 'g')
  }

  startsIn(line: string): number[] {
    this.every.lastIndex = 0
    return [...line.matchAll(this.every)].map(({ index }) => index)
  }

  /** The hooks between `from` and `to` that space or the end follows. Other tools' may also follow one another. */
  endingWords(line: string, from: number, to: number): WrittenHook[] {
    const text = line.slice(from, to)
    const found: WrittenHook[] = []
    let brackets: Map<number, number> | undefined
    let run: WrittenHook[] = []
    this.every.lastIndex = 0
    for (let match = this.every.exec(text); match; match = this.every.exec(text)) {
      const isForeign = match[0][0] !== '@'
      const id = toId(match[0].replace(/\D/g, ''))
      const after = this.every.lastIndex
      if (!isForeign && text[after] === '[') brackets ??= pairBrackets(text)
      const close = isForeign ? undefined : brackets?.get(after)
      const anchor = (close !== undefined && text.slice(after + 1, close).trim()) || undefined
      const end = anchor ? (close as number) + 1 : after
      if (run.at(-1)?.end !== from + match.index) run = []
      run.push({ id, start: from + match.index, end: from + end, anchor, isForeign })
      if (!/\S/.test(text[end] ?? '')) {
        for (const hook of run.splice(0)) found.push(hook)
        this.every.lastIndex = end
      } else if (!isForeign) run = []
    }
    return found
  }

  /** The hooks that are words of their own between `from` and `to`. */
  words(line: string, from: number, to: number): WrittenHook[] {
    let lastEnd = from
    return this.endingWords(line, from, to).filter(({ start, end }) => {
      const isWord = start === lastEnd || /\s/.test(line[start - 1] as string)
      if (isWord) lastEnd = end
      return isWord
    })
  }
}

/** A quick test that `pkg@1` and `O(1)` do not pass. */
export function mayHaveNotes(text: string, { hookForms }: { hookForms: readonly HookForm[] }): boolean {
  return /\B@\d/.test(text) || hookForms.some((form) => new RegExp(`\\B${FORMS[form]}`).test(text))
}
