/** Where a popover goes. A pure function of rectangles, so that every browser agrees. */
import { clamp, overlaps, type Point, type Rect, type Size } from './rectangles.js'

type Side = keyof Rect

export interface Geometry {
  anchor: Rect
  /** The popover, as large as it would like to be. */
  size: Size
  screen: Size
  isRightToLeft: boolean
}

/** The options, as a note's data attributes give them. */
export interface PlacementOptions {
  placement?: string
  fallbackPlacements?: string
  offset?: string
}

export interface Position {
  rect: Rect
  side: Side
  /** Where the arrow is on that side, from the popover's corner. */
  arrow: Point
  /** How much more room it needed to be legible. It covers its anchor instead. */
  missingRoom: number
}

const SCREEN_MARGIN = 8
const DEFAULT_OFFSET = '0 9'
/** About five lines. With less room, as at 400% zoom, a note could not be read. */
const MIN_HEIGHT = 128
const OPPOSITE = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' } as const

const isStacked = (side: Side): boolean => side === 'top' || side === 'bottom'

interface Candidate extends Point {
  side: Side
  /** Between the anchor and the edge of the screen. */
  room: number
  fits: boolean
}

const candidateFor = (placement: string, geometry: Geometry, offset: string): Candidate => {
  const { anchor, size, screen, isRightToLeft } = geometry
  const [skidding = 0, gap = 0] = offset.split(' ').map(Number)
  const space = {
    top: anchor.top,
    bottom: screen.height - anchor.bottom,
    left: anchor.left,
    right: screen.width - anchor.right,
  }
  const [name, alignment] = placement.split('-')
  const roomier = space.bottom > space.top ? 'bottom' : 'top'
  const side = name && name in space ? (name as Side) : roomier
  const room = space[side] - gap - SCREEN_MARGIN
  const share = alignment === undefined ? 0.5 : Number(alignment === 'end')

  if (isStacked(side)) {
    const x = anchor.left + (anchor.right - anchor.left - size.width) * (isRightToLeft ? 1 - share : share) + skidding
    const y = side === 'top' ? anchor.top - gap - Math.min(size.height, room) : anchor.bottom + gap
    // A centred popover may slide along its anchor. One that is flush with an end would stop being so.
    const staysFlush = !alignment || (x >= 0 && x + size.width <= screen.width)
    return { side, x, y, room, fits: size.height <= room && staysFlush }
  }
  const x = side === 'left' ? anchor.left - gap - size.width : anchor.right + gap
  const y = anchor.top + (anchor.bottom - anchor.top - size.height) * share + skidding
  const staysFlush = !alignment || (y >= 0 && y + size.height <= screen.height)
  return { side, x, y, room, fits: size.width <= room && staysFlush }
}

/** The opposite side, and then above or below. */
const usualFallbacks = (placement: string): string[] => {
  const opposite = placement.replace(/^\w+/, (side) => OPPOSITE[side as Side] ?? side)
  return placement.startsWith('bottom') ? [opposite, 'bottom', 'top'] : [opposite, 'top', 'bottom']
}

const choose = (
  geometry: Geometry,
  { placement = 'top', fallbackPlacements, offset = DEFAULT_OFFSET }: PlacementOptions,
): Candidate => {
  const fallbacks = fallbackPlacements?.split(' ').filter(Boolean) ?? usualFallbacks(placement)
  const candidates = [placement, ...fallbacks].map((name) => candidateFor(name, geometry, offset))
  // Above or below, a popover can give up height and scroll.
  const [roomiest] = candidates.filter(({ side }) => isStacked(side)).sort((a, b) => b.room - a.room)
  return candidates.find(({ fits }) => fits) ?? roomiest ?? (candidates[0] as Candidate)
}

export const place = (geometry: Geometry, options: PlacementOptions): Position => {
  const { anchor, size, screen } = geometry
  const { side, x, y, room } = choose(geometry, options)
  const tallest = Math.min(size.height, screen.height - 2 * SCREEN_MARGIN)
  const height = isStacked(side) ? Math.min(Math.max(room, MIN_HEIGHT), tallest) : tallest
  const isOnScreen = overlaps(anchor, { left: 0, top: 0, right: screen.width, bottom: screen.height })
  const shift = (start: number, length: number, limit: number): number =>
    isOnScreen ? clamp(SCREEN_MARGIN, start, limit - length - SCREEN_MARGIN) : start
  const left = shift(x, size.width, screen.width)
  const top = shift(y, height, screen.height)
  const rect = { left, top, right: left + size.width, bottom: top + height }
  const arrow = {
    x: (Math.max(anchor.left, left) + Math.min(anchor.right, rect.right)) / 2 - left,
    y: (anchor.top + anchor.bottom) / 2 - top,
  }
  return { rect, side, arrow, missingRoom: isStacked(side) && isOnScreen ? Math.max(0, height - room) : 0 }
}
