/** Files whose name or first line says that they are secrets. */
import { basename } from 'node:path'
import { startOf } from '../files.js'

const NAMES = [
  /(?:\.env|^env(?=\.))(?:\.(?:local|dev|development|test|staging|prod|production))*$/,
  /(?:^|[._-])id_(?:rsa|dsa|ecdsa|ed25519)(?:[_-][^.]*)?$/,
  /\.(?:key|p8|p12|pfx|ppk|jks|keystore|kdbx|tfstate|tfvars|tfvars\.json)$/,
  /^(?:credentials|secrets?)$/,
  /^(?:credentials|(?:client_)?secrets?)(?:[._-].*)?\.(?:json|ya?ml|toml|ini)$/,
]
/** Such a file shows the form of a secret, without its values. */
const SAMPLE = /[._-](?:example|sample|template|schema|dist)\.(?:json|ya?ml|toml|ini)$/
/** What editors, browsers and people add to the name of a copy. */
const BACKUP = /(?:~| \(\d+\)|\.(?:bak|backup|old|orig|save|txt|\d+))+$/
const KEY = /-{4,5} ?BEGIN [A-Z\d ]*PRIVATE KEY|^PuTTY-User-Key-File-|^AGE-SECRET-KEY-/m
/** In these, a certificate or other fields may stand before the key. */
const BUNDLE = /\.(?:pem|crt|json)$/i
/** What `openssl` and `age-keygen` write before a key. */
const PREAMBLE = /^(?:-----BEGIN |Bag Attributes|# created: )/

export function hasSecretName(path: string): boolean {
  const name = basename(path).toLowerCase().replace(BACKUP, '')
  return !SAMPLE.test(name) && NAMES.some((pattern) => pattern.test(name))
}

export function startsAsSecret(path: string): boolean {
  const start = startOf(path) ?? ''
  const firstLine = /\S.*/.exec(start)?.[0] ?? ''
  return KEY.test(BUNDLE.test(path) || PREAMBLE.test(firstLine) ? start : firstLine)
}
