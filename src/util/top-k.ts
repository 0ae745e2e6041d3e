/**
 * Top-k selection: keeps the items of lowest score among those offered, in a binary heap whose root has the highest
 * score kept.
 */
export class TopK {
  private readonly items: Int32Array;
  private readonly scores: Float64Array;

  /** At least `length` items must be offered, with finite scores. */
  constructor(length: number) {
    this.items = new Int32Array(length);
    this.scores = new Float64Array(length).fill(Number.POSITIVE_INFINITY);
  }

  /** An offer must be below this to be kept. */
  get highestScore(): number {
    return this.scores[0];
  }

  offer(item: number, score: number): void {
    if (score < this.scores[0]) this.replaceRoot(item, score, this.items.length);
  }

  /** The items kept, lowest score first. It sorts the heap in place, so nothing may be offered afterwards. */
  sorted(): Int32Array {
    const { items, scores } = this;
    for (let last = items.length - 1; last > 0; last--) {
      const root = items[0];
      this.replaceRoot(items[last], scores[last], last);
      items[last] = root;
    }
    return items;
  }

  private replaceRoot(item: number, score: number, heapSize: number): void {
    const { items, scores } = this;
    let position = 0;
    for (let child = 1; child < heapSize; child = 2 * position + 1) {
      if (child + 1 < heapSize && scores[child + 1] > scores[child]) child++;
      if (scores[child] <= score) break;
      items[position] = items[child];
      scores[position] = scores[child];
      position = child;
    }
    items[position] = item;
    scores[position] = score;
  }
}
