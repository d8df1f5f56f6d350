/** Declares Node's own modules and globals, for JavaScript in a project that has no types for them. */
import { builtinModules } from 'node:module'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { messageOf } from '../../lsp/diagnostics.js'
import { findPackage } from '../../project/find.js'

/** Where the project's `lib` declares one of these too, that declaration wins. */
const GLOBALS = `__dirname __filename AbortController AbortSignal atob Blob BroadcastChannel btoa Buffer clearImmediate
  clearInterval clearTimeout CompressionStream console crypto CustomEvent DecompressionStream DOMException Event
  EventTarget exports fetch File FormData global Headers MessageChannel MessageEvent MessagePort module navigator
  performance process queueMicrotask ReadableStream Request require Response setImmediate structuredClone TextDecoder
  TextDecoderStream TextEncoder TextEncoderStream TransformStream URL URLSearchParams WebAssembly WebSocket WritableStream`.split(
  /\s+/,
)

/** The Node that runs us may be older than these, or may not list them. */
const PREFIXED = ['quic', 'sea', 'sqlite', 'test', 'test/reporters'].map((name) => `node:${name}`)
const MODULES = [
  ...PREFIXED,
  ...builtinModules.flatMap((name) => (name.startsWith('node:') ? name : [name, `node:${name}`])),
]

const UNTYPED = [
  ...MODULES.map((name) => `declare module '${name}'`),
  ...GLOBALS.map((name) => `declare var ${name}: any`),
  ...['setTimeout', 'setInterval'].map(
    (name) => `declare function ${name}(callback: (...args: any[]) => void, ms?: number, ...args: any[]): any`,
  ),
  'type Buffer = any',
  'declare namespace NodeJS {}',
  'interface ImportMeta { url: string; dirname: string; filename: string; main: boolean; resolve(name: string): string }',
  'interface ErrorConstructor { captureStackTrace: any; prepareStackTrace: any; stackTraceLimit: number }',
].join('\n')

export const nodeDeclarations = (folder: string): string =>
  findPackage('@types/node', folder) ? '/// <reference types="node" />' : UNTYPED

const NOT_IN_NAMESPACE = 2694
const NAMESPACE_AS_TYPE = 2709
const VALUE_AS_TYPE = 2749

/** Our declarations have only values, and JSDoc may name one of Node's types. */
export function isNodesType(found: Diagnostic, text: string, folder: string): boolean {
  const name = /'"?(.*?)"?'/.exec(messageOf(found))?.[1] ?? ''
  const importsNode = (): boolean =>
    [...text.matchAll(/['"](.*?)['"]/g)].some(([, each = '']) => MODULES.includes(each))
  const code = Number(found.code)
  const isNodes =
    (code === NOT_IN_NAMESPACE && [...MODULES, 'NodeJS'].includes(name)) ||
    (code === NAMESPACE_AS_TYPE && importsNode()) ||
    (code === VALUE_AS_TYPE && GLOBALS.includes(name))
  return isNodes && !findPackage('@types/node', folder)
}
