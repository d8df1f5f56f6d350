/** Addresses in the site, and its index. */
import { escapePath } from '../format.js'

/** This script lies at the top. */
const top = new URL('.', (document.currentScript as HTMLScriptElement).src)

export const addressOf = (page: string, fragment?: string): string =>
  top.href + escapePath(page) + (fragment ? `#${fragment}` : '')

/** By the page's own link to itself, since a host may serve it under a shorter address. */
export function pageAt(address: string): string {
  const own = document.querySelector<HTMLAnchorElement>('.browse-header [aria-current]')?.href
  const { pathname } = new URL(address, own)
  return decodeURIComponent(pathname.slice(top.pathname.length))
}

const loaded = new Map<string, Promise<unknown>>()

/** Gives nothing if the file cannot be had, and tries again the next time. */
export function load<T>(name: string): Promise<T | undefined> {
  const loading =
    loaded.get(name) ??
    new Promise((resolve) => {
      const script: HTMLScriptElement & { data?: T } = document.createElement('script')
      script.src = addressOf(name)
      script.onload = script.onerror = () => {
        if (!script.data) loaded.delete(name)
        script.remove()
        resolve(script.data)
      }
      document.head.append(script)
    })
  loaded.set(name, loading)
  return loading as Promise<T | undefined>
}
