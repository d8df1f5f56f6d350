/** Declares Node's own modules and globals, for JavaScript in a project that has no types for them. */
import { builtinModules } from 'node:module'
import { findPackage } from '../../project/find.js'

/** Where the project's `lib` declares one of these too, that declaration wins. */
const GLOBALS = `__dirname __filename AbortController AbortSignal atob Blob BroadcastChannel btoa Buffer clearImmediate
  clearInterval clearTimeout CompressionStream console crypto CustomEvent DecompressionStream DOMException Event
  EventTarget exports fetch File FormData global Headers MessageChannel MessageEvent MessagePort module navigator
  performance process queueMicrotask ReadableStream Request require Response setImmediate structuredClone TextDecoder
  TextDecoderStream TextEncoder TextEncoderStream TransformStream URL URLSearchParams WebAssembly WebSocket WritableStream`

const UNTYPED = [
  ...builtinModules.filter((name) => !name.startsWith('node:')).map((name) => `declare module '${name}'`),
  "declare module 'node:*'",
  ...GLOBALS.split(/\s+/).map((name) => `declare var ${name}: any`),
  ...['setTimeout', 'setInterval'].map(
    (name) => `declare function ${name}(callback: (...args: any[]) => void, ms?: number, ...args: any[]): any`,
  ),
  'type Buffer = any',
  'interface ImportMeta { url: string; dirname: string; filename: string; main: boolean; resolve(name: string): string }',
  'interface ErrorConstructor { captureStackTrace: any; prepareStackTrace: any; stackTraceLimit: number }',
].join('\n')

export const nodeDeclarations = (folder: string): string =>
  findPackage('@types/node', folder) ? '/// <reference types="node" />' : UNTYPED
