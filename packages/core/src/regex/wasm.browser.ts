import type * as node from './wasm.js'

export const loadWasm: typeof node.loadWasm = () => import('shiki/wasm')
