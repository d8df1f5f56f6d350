/** Files whose name or first line says that they are secrets. */
import { basename } from 'node:path'
import { startOf } from '../files.js'

const NAMES = [
  /\.env(?:\.(?:local|dev|development|test|staging|prod|production))*$/,
  /(?:^|[._-])id_(?:rsa|dsa|ecdsa|ed25519)(?:[_-][^.]*)?$/,
  /\.(?:key|p8|p12|pfx|ppk|jks|keystore|kdbx|tfstate|tfvars)$/,
  /^(?:credentials|secrets?)(?:\.(?:json|ya?ml|toml|ini|txt))?$/,
]
/** What editors and people add to the name of a copy. */
const BACKUP = /(?:~|\.(?:bak|backup|old|orig|save))+$/
const KEY = /-{4,5} ?BEGIN [A-Z\d ]*PRIVATE KEY|^PuTTY-User-Key-File-|^AGE-SECRET-KEY-/m
/** In these, a certificate or other fields may stand before the key. */
const BUNDLE = /\.(?:pem|crt|json)$/i

export function hasSecretName(path: string): boolean {
  const name = basename(path).toLowerCase().replace(BACKUP, '')
  return NAMES.some((pattern) => pattern.test(name))
}

export function startsAsSecret(path: string): boolean {
  const start = startOf(path) ?? ''
  return KEY.test(BUNDLE.test(path) ? start : (/\S.*/.exec(start)?.[0] ?? ''))
}
