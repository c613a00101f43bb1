/** Remembers the values that were used last, by key. */
export class Recent<Value> {
  readonly #values = new Map<string, Value>();

  constructor(readonly capacity: number) {}

  /** The value for a key, made if need be. Room is freed first, as values can be very large. */
  async get(key: string, make: () => Value | Promise<Value>): Promise<Value> {
    const known = this.#values.get(key);
    this.#values.delete(key);
    for (const oldest of this.#values.keys()) {
      if (this.#values.size < this.capacity) break;
      this.#values.delete(oldest);
    }
    const value = known ?? await make();
    this.#values.set(key, value);
    return value;
  }
}
