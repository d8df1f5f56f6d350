/** The classic script: it starts itself, and puts the functions on the global `codenotes`. */
import * as api from './index.js'

Object.assign(window, { codenotes: { ...api } })
api.start()
