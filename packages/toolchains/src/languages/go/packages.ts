/** Finds the package that a name such as `http` stands for: one of the project's module, or of the standard library. */
import { type Dirent, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { moduleOf } from './server.js'

const STANDARD_PATHS = `
  archive/tar archive/zip bufio bytes cmp compress/bzip2 compress/flate compress/gzip compress/lzw compress/zlib
  container/heap container/list container/ring context crypto crypto/aes crypto/cipher crypto/des crypto/dsa
  crypto/ecdh crypto/ecdsa crypto/ed25519 crypto/elliptic crypto/fips140 crypto/hkdf crypto/hmac crypto/md5
  crypto/mlkem crypto/pbkdf2 crypto/rc4 crypto/rsa crypto/sha1 crypto/sha256 crypto/sha3 crypto/sha512 crypto/subtle
  crypto/tls crypto/x509 crypto/x509/pkix database/sql database/sql/driver debug/buildinfo debug/dwarf debug/elf
  debug/gosym debug/macho debug/pe debug/plan9obj embed encoding encoding/ascii85 encoding/asn1 encoding/base32
  encoding/base64 encoding/binary encoding/csv encoding/gob encoding/hex encoding/json encoding/pem encoding/xml
  errors expvar flag fmt go/ast go/build go/build/constraint go/constant go/doc go/doc/comment go/format go/importer
  go/parser go/printer go/token go/types go/version hash hash/adler32 hash/crc32 hash/crc64 hash/fnv hash/maphash
  html image image/color image/color/palette image/draw image/gif image/jpeg image/png index/suffixarray io io/fs
  io/ioutil iter log log/slog log/syslog maps math math/big math/bits math/cmplx math/rand mime mime/multipart
  mime/quotedprintable net net/http net/http/cgi net/http/cookiejar net/http/fcgi net/http/httptest
  net/http/httptrace net/http/httputil net/mail net/netip net/rpc net/rpc/jsonrpc net/smtp net/textproto net/url os
  os/exec os/signal os/user path path/filepath plugin reflect regexp regexp/syntax runtime runtime/coverage
  runtime/debug runtime/metrics runtime/pprof runtime/trace slices sort strconv strings structs sync sync/atomic
  syscall testing testing/fstest testing/iotest testing/quick testing/slogtest testing/synctest text/scanner
  text/tabwriter text/template text/template/parse time unicode unicode/utf16 unicode/utf8 unique unsafe weak
`
const STANDARD = new Map(STANDARD_PATHS.match(/\S+/g)?.map((path) => [usualName(path), path]))
/** Where two share a name, these members tell of the one that is not listed above. */
const NAMESAKES = new Map<string, [path: string, members: RegExp]>([
  ['rand', ['crypto/rand', /^(?:Read|Reader|Prime|Text)$/]],
  ['template', ['html/template', /^(?:HTML|HTMLAttr|CSS|JS|JSStr|URL|Srcset)$/]],
  ['pprof', ['net/http/pprof', /^(?:Index|Cmdline|Handler|Symbol|Trace)$/]],
  ['scanner', ['go/scanner', /^(?:Error|ErrorList|ErrorHandler|PrintError)$/]],
])
const SKIPPED = /^(?:[._]|(?:vendor|testdata|node_modules)$)/
/** The list of a large module's packages is kept for a moment, so that it is not made for every fence. */
const SLOW_MS = 25

export interface Package {
  name: string
  path: string
  files: string[]
}

/** The name that a package at this path has by convention. */
export function usualName(path: string): string {
  return path.replace(/[/.]v\d+$/, '').replace(/^.*\/(?:go-)?|[-.]go$/g, '')
}

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8').replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, (comment) =>
      comment[1] === '*' ? '' : comment,
    )
  } catch {
    return ''
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !SKIPPED.test(name))
  } catch {
    return []
  }
}

function nameIn(files: string[]): string | undefined {
  for (const file of files) {
    const name = /^package\s+([\p{L}\w]+)/mu.exec(read(file))?.[1]
    // A program cannot be imported, and a library may have one beside it that generates its code.
    if (name && name !== 'main') return name
  }
  return undefined
}

/** Those nearest to the module's top come first. */
function listPackages(top: string): Package[] {
  const module = /^\s*module\s+"?([^\s"]+)/m.exec(read(join(top, 'go.mod')))?.[1]
  const queue = module ? [{ folder: top, path: module }] : []
  const packages: Package[] = []
  for (const { folder, path } of queue) {
    const entries = entriesOf(folder)
    if (folder !== top && entries.some(({ name }) => name === 'go.mod')) continue
    const files = entries.filter(({ name }) => /(?<!_test)\.go$/.test(name)).map(({ name }) => join(folder, name))
    const name = nameIn(files)
    if (name) packages.push({ name, path, files })
    for (const entry of entries)
      if (entry.isDirectory()) queue.push({ folder: join(folder, entry.name), path: `${path}/${entry.name}` })
  }
  return packages
}

let last: { root: string; packages: Package[]; goodUntil: number } | undefined

export function packagesOf(root: string): Package[] {
  const started = performance.now()
  if (last?.root === root && started < last.goodUntil) return last.packages
  const top = moduleOf(root)
  const packages = top ? listPackages(top) : []
  const took = performance.now() - started
  last = { root, packages, goodUntil: took > SLOW_MS ? started + took + Math.min(20 * took, 1000) : 0 }
  return packages
}

function declares({ files }: Package, members: string[]): boolean {
  const text = files.map(read).join('\n')
  return members.every((member) => new RegExp(`^(?:(?:func|type|var|const) |\\t)${member}(?![\\w.:])`, 'm').test(text))
}

/** `members` are what the code takes from it. They decide between packages of one name. */
export function pathOf(name: string, members: string[], packages: Package[]): string | undefined {
  const [namesake, telling] = NAMESAKES.get(name) ?? []
  const standard = members.some((member) => telling?.test(member)) ? namesake : STANDARD.get(name)
  const own = packages.filter((each) => each.name === name)
  if (own.length === 1 && !standard) return own[0]?.path
  return own.find((each) => declares(each, members))?.path ?? standard ?? own[0]?.path
}
