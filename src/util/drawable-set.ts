/** A set of integers below a bound, from which one can be drawn by its place in `items`. */
export class DrawableSet {
  readonly items: Int32Array;
  size = 0;
  private readonly placeOf: Int32Array;

  constructor(bound: number) {
    this.items = new Int32Array(bound);
    this.placeOf = new Int32Array(bound);
  }

  /** The item must not be in the set. */
  add(item: number): void {
    this.placeOf[item] = this.size;
    this.items[this.size++] = item;
  }

  /** The item must be in the set. The last item takes its place. */
  delete(item: number): void {
    const last = this.items[--this.size];
    this.items[this.placeOf[item]] = last;
    this.placeOf[last] = this.placeOf[item];
  }
}
