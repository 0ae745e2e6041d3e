// The solver's connection to the plugin that started it. wire.ts describes the protocol.
import type { Readable, Writable } from "node:stream";
import pLimit from "p-limit";
import { frameOf, GREETING, LENGTH_BYTES, valueIn } from "./wire.js";

export class Host {
  private readonly output: Writable;
  private readonly chunks: AsyncIterator<Buffer>;
  /** The plugin has one thread, and answers one request at a time. */
  private readonly inTurn = pLimit(1);
  private unread: Buffer = Buffer.alloc(0);

  constructor(input: Readable, output: Writable) {
    this.output = output;
    this.chunks = input[Symbol.asyncIterator]();
  }

  async greet(): Promise<void> {
    this.output.write(GREETING);
    if (!GREETING.equals(await this.take(GREETING.length))) throw new Error("The plugin is of another version.");
  }

  async receive<Message>(): Promise<Message> {
    return valueIn(await this.take((await this.take(LENGTH_BYTES)).readInt32BE())) as Message;
  }

  send(message: object): Promise<void> {
    return new Promise((resolve) => this.output.write(frameOf(message), () => resolve()));
  }

  /** Sends a request, hands each part of the answer to `use`, and returns the answer's `end`. */
  ask<Part, End>(request: object, use: (part: Part) => void): Promise<End> {
    return this.inTurn(async () => {
      void this.send(request);
      for (;;) {
        const message = await this.receive<{ readonly end?: End }>();
        if (message.end) return message.end;
        use(message as Part);
      }
    });
  }

  private async take(count: number): Promise<Buffer> {
    const pieces = [this.unread];
    for (let length = this.unread.length; length < count; ) {
      const { done, value } = await this.chunks.next();
      if (done) throw new Error("The plugin has gone.");
      pieces.push(value);
      length += value.length;
    }
    const all = pieces.length > 1 ? Buffer.concat(pieces) : this.unread;
    this.unread = all.subarray(count);
    return all.subarray(0, count);
  }
}
