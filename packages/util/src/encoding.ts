/** Bytes to text and back, for files as editors save them. */
import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'

export interface Decoded {
  /** Without any byte-order mark. Line ends are as they were. */
  text: string
  encoding: string
  mark: Uint8Array
  /** Nothing in the file names its encoding. */
  guessed: boolean
}

const MARKS: [encoding: string, mark: Buffer][] = [
  ['utf-32le', Buffer.from([0xff, 0xfe, 0, 0])],
  ['utf-32be', Buffer.from([0, 0, 0xfe, 0xff])],
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
]
const SAMPLE = 8192

/** Code is mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE)
  const share = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / (sample.length / 2)
  if (bytes.length % 2 || !sample.includes(0)) return undefined
  return share(1) > 0.5 && share(0) < 0.1 ? 'utf-16le' : share(0) > 0.5 && share(1) < 0.1 ? 'utf-16be' : undefined
}

function declaredInHtml(bytes: Buffer): string | undefined {
  const name = /<(?:meta[^>]+charset|\?xml[^>]+encoding)=["']?([\w-]+)/i
    .exec(bytes.toString('latin1', 0, 1024))?.[1]
    ?.toLowerCase()
  if (!name || name.startsWith('utf') || !iconv.encodingExists(name)) return undefined
  // Browsers read these labels as Windows-1252.
  return /^(?:iso-8859-1|latin1|(?:us-)?ascii)$/.test(name) ? 'windows-1252' : name
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE)
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being counted
  const controls = sample.match(/[\x01-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0
  return text.includes('\0') || controls > 1 + sample.length / 50
}

/** Nothing for a binary file. */
export function decode(given: Uint8Array, isHtml = false): Decoded | undefined {
  // Not in the signature, which reaches users who may lack Node's types.
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length)
  const [marked, mark = Buffer.alloc(0)] =
    MARKS.find(([, start]) => bytes.subarray(0, start.length).equals(start)) ?? []
  const known =
    marked ??
    unmarkedUtf16(bytes) ??
    (isHtml ? declaredInHtml(bytes) : undefined) ??
    (isUtf8(bytes) ? 'utf-8' : undefined)
  const encoding = known ?? 'windows-1252'
  const text = iconv.decode(bytes.subarray(mark.length), encoding, { stripBOM: false })
  return isBinary(text) ? undefined : { text, encoding, mark, guessed: !known }
}

/** HTML in the encoding of the file that it goes into. What that lacks becomes a character reference. */
export function encodeHtml(html: string, { encoding, mark }: Decoded): Uint8Array {
  const fits = (char: string): boolean => iconv.decode(iconv.encode(char, encoding), encoding) === char
  const safe = encoding.startsWith('utf')
    ? html
    : html.replace(/[^\0-\x7f]/gu, (char) => (fits(char) ? char : `&#${char.codePointAt(0)};`))
  return Buffer.concat([mark, iconv.encode(safe, encoding)])
}
