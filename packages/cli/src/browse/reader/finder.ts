/** The finder of files, symbols and headings. */
import { NAMES_FILE, type NamedPage } from '../format.js'
import { closeButton, closest, make, makeDialog, STEPS } from './dom.js'
import { bestMatches, type Item, itemsOf } from './matching.js'
import { addressOf, load } from './site.js'

const MOST_SHOWN = 50
const LABEL = 'Find a file, symbol or heading'

function optionFor({ name, within, page, fragment }: Item, index: number): HTMLElement {
  const attributes = { role: 'option', id: `browse-match-${index}`, href: addressOf(page, fragment), tabindex: '-1' }
  return make('a', { ...attributes, 'aria-selected': 'false' }, make('b', {}, name), ' ', make('small', {}, within))
}

/** Gives the function that opens it. */
function makeFinder(): () => void {
  const dialog = makeDialog('browse-finder', 'Find')
  const list = make('div', { id: 'browse-matches', role: 'listbox', 'aria-label': 'Matches', tabindex: '-1' })
  const status = make('p', { role: 'status' })
  const input = make('input', {
    role: 'combobox',
    placeholder: LABEL,
    'aria-label': LABEL,
    'aria-controls': list.id,
    'aria-autocomplete': 'list',
    'aria-expanded': 'false',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
  })
  dialog.append(make('header', {}, input, closeButton(dialog)), list, status)
  let items: Item[] | undefined
  let ready: Promise<void> | undefined
  let active = 0

  function choose(index: number): void {
    list.children[active]?.setAttribute('aria-selected', 'false')
    active = index
    const option = list.children[index]
    option?.setAttribute('aria-selected', 'true')
    if (option) input.setAttribute('aria-activedescendant', option.id)
    else input.removeAttribute('aria-activedescendant')
  }

  function search(): void {
    if (!items) return
    const matches = bestMatches(items, input.value.trim(), MOST_SHOWN)
    list.replaceChildren(...matches.map(optionFor))
    list.scrollTop = 0
    list.hidden = matches.length === 0
    input.setAttribute('aria-expanded', String(!list.hidden))
    status.textContent = list.hidden ? 'Nothing matches.' : ''
    choose(0)
  }

  async function readIndex(): Promise<void> {
    status.textContent = 'Loading…'
    const pages = await load<NamedPage[]>(NAMES_FILE)
    items = pages && itemsOf(pages)
    if (items) return search()
    status.textContent = 'The index could not be loaded.'
    ready = undefined
  }

  /** A quick reader presses Enter before the index has come. */
  async function go(inNewTab: boolean): Promise<void> {
    await ready
    const option = dialog.open ? (list.children[active] as HTMLAnchorElement | undefined) : undefined
    if (option && inNewTab) open(option.href, '_blank', 'noopener')
    else option?.click()
  }

  input.addEventListener('input', search)
  input.addEventListener('keydown', (event) => {
    const step = STEPS[event.key]
    const count = list.children.length
    if (event.isComposing || !(step || event.key === 'Enter')) return
    event.preventDefault()
    if (!step) go(event.ctrlKey || event.metaKey)
    else if (count > 0) {
      choose((active + step + count) % count)
      list.children[active]?.scrollIntoView({ block: 'nearest' })
    }
  })

  return () => {
    if (!dialog.open) dialog.showModal()
    input.select()
    ready ??= readIndex()
  }
}

function isShortcut(event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event
  if (key?.toLowerCase() === 'k') return (ctrlKey || metaKey) && !altKey && !shiftKey
  // Some keyboards make a slash with Shift, or with AltGr, which counts as Ctrl and Alt.
  return key === '/' && !metaKey && ctrlKey === altKey && !closest(event, 'input,textarea,select,[contenteditable]')
}

export function startFinder(): void {
  let openFinder: (() => void) | undefined
  const show = (): void => {
    for (const other of document.querySelectorAll<HTMLDialogElement>('#browse-uses[open]')) other.close()
    openFinder ??= makeFinder()
    openFinder()
  }
  document.getElementById('browse-find')?.addEventListener('click', show)
  addEventListener('keydown', (event) => {
    if (!isShortcut(event)) return
    event.preventDefault()
    show()
  })
}
