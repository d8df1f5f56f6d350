/** The script of a site's pages, which no other page loads. */
import { startAnchors } from './anchors.js'
import { revealCurrent } from './dom.js'
import { startFinder } from './finder.js'
import { startHabits } from './habits.js'
import { startKeys } from './keys.js'
import { startLines } from './lines.js'
import { startOutline } from './outline.js'
import { startUses } from './uses.js'

startAnchors()
startLines()
startHabits()
startKeys()
startOutline()
startFinder()
startUses()
revealCurrent(document.getElementById('browse-tree'))
