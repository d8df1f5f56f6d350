/** The classic script. Spelled out, because a bundler's own global wrapper costs 250 bytes. */
import { autocreateFiles, createFile, createRow, createToken, hideAll, note, start } from './index.js'

Object.assign(window, { codenotes: { start, hideAll, note, createFile, createRow, createToken, autocreateFiles } })
start()
