/** Looks a value up, making it if need be. */
export function once<Key, T>(store: Map<Key, T>, key: Key, make: () => T): T {
  if (!store.has(key)) store.set(key, make())
  return store.get(key) as T
}

/** The same, but past `most` values it drops the least recently used. */
export function remember<T>(store: Map<string, T>, most: number, key: string, make: () => T): T {
  const value = store.get(key) ?? make()
  store.delete(key)
  store.set(key, value)
  if (store.size > most) store.delete(store.keys().next().value as string)
  return value
}

/** Texts by key. Past `most` characters in all, it drops the least recently used. */
export class TextMemory {
  private readonly texts = new Map<string, string>()
  private size = 0

  constructor(private readonly most: number) {}

  get(key: string): string | undefined {
    const text = this.texts.get(key)
    if (text !== undefined) this.set(key, text)
    return text
  }

  set(key: string, text: string): void {
    this.delete(key)
    if (key.length + text.length > this.most) return
    this.texts.set(key, text)
    this.size += key.length + text.length
    while (this.size > this.most) this.delete(this.texts.keys().next().value as string)
  }

  private delete(key: string): void {
    const text = this.texts.get(key)
    if (text !== undefined) this.size -= key.length + text.length
    this.texts.delete(key)
  }
}
