// The variable order VSIDS (Moskewicz et al., 2001), in the form of MiniSat: a binary heap of decaying activities.
import { grown } from "../util/grown.js";
import { TUNING } from "../util/tuning.js";

const { activityDecay } = TUNING.sat;

const MOST_ACTIVITY = 1e100;

export class Activities {
  private activity = new Float64Array(0);
  private heap = new Int32Array(0);
  /** Each variable's index in the heap plus 1, or 0 if it is not in the heap. */
  private places = new Int32Array(0);
  private size = 0;
  private increment = 1;

  reserve(count: number): void {
    this.activity = grown(this.activity, count);
    this.heap = grown(this.heap, count);
    this.places = grown(this.places, count);
  }

  insert(variable: number): void {
    if (this.places[variable] === 0) this.siftUp(variable, this.size++);
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.places[variable] > 0) this.siftUp(variable, this.places[variable] - 1);
  }

  decay(): void {
    this.increment /= activityDecay;
    if (this.increment < MOST_ACTIVITY) return;
    for (let variable = 0; variable < this.activity.length; variable++) this.activity[variable] /= MOST_ACTIVITY;
    this.increment /= MOST_ACTIVITY;
  }

  /** Removes and returns the most active variable, or -1 if the heap is empty. */
  take(): number {
    const { heap, activity, places } = this;
    if (this.size === 0) return -1;
    const top = heap[0];
    const size = --this.size;
    const last = heap[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      heap[place] = heap[child];
      places[heap[place]] = place + 1;
      place = child;
    }
    heap[place] = last;
    places[last] = place + 1;
    places[top] = 0;
    return top;
  }

  private siftUp(variable: number, from: number): void {
    const { heap, activity, places } = this;
    let place = from;
    for (; place > 0 && activity[heap[(place - 1) >> 1]] < activity[variable]; place = (place - 1) >> 1) {
      heap[place] = heap[(place - 1) >> 1];
      places[heap[place]] = place + 1;
    }
    heap[place] = variable;
    places[variable] = place + 1;
  }
}
