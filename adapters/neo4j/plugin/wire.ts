// The protocol between the plugin and its solver. Wire.java is the other end.
//
// For each call, the jar starts procedures/plugin/main.ts, bundled, and talks to it over its standard input and output.
// That process, the solver, is in control. It runs the command's own code for options, locking, changes and the run
// record, and has the jar run the Cypher in the caller's transaction, so command and plugin cannot drift apart. Only
// the graph is read by Java, through Neo4j's public API.
//
// Each side first sends "domset" and a version byte. Then come frames: a 32-bit length and one value, all big-endian. A
// value is a byte for its kind and then its data: nothing for null, false and true; 64 bits for an integer or a float;
// a count and then the items for UTF-8 text, a list, a map, 32-bit integers, bytes or floats.
//
// The solver sends        The jar answers
// its greeting            Its own, and {entrance, configuration, memoryBytes, threads}. `entrance` names the procedure.
// {cypher, parameters}    Any number of {columns, rows}, then {end}. With `reportsRefusal` in the request, `end` may
//                         hold the server's `refusal`.
// {graph, columns}        Blocks of {arcs}, as pairs of node numbers, with their `weights` if any of them has one;
//                         {numericColumns}; {start, nodes} with ids and values; then {end}.
// {constraints}           The rows of SHOW CONSTRAINTS, then {end}.
// {lock}                  {end}, once it has locked those nodes.
// {reserve}               Nothing. It counts that many bytes towards the transaction's memory, for a large result.
// {result} or {error}     Nothing: it ends the process.

/** Each side sends this first. The last byte is the version. */
export const GREETING = Buffer.from("domset\x01", "latin1");
export const LENGTH_BYTES = 4;

const [NULL, FALSE, TRUE, INTEGER, FLOAT, TEXT, LIST, MAP, INTEGERS, BYTES, FLOATS] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];

/** A value with its length before it. A bigint is an integer to Neo4j, and a number a float. */
export function frameOf(value: unknown): Buffer {
  const writer = new Writer();
  writer.write(value);
  return writer.frame();
}

/** Decodes a frame whose length has been taken off. */
export function valueIn(bytes: Buffer): unknown {
  let place = 0;
  const skip = (count: number): number => {
    place += count;
    return place - count;
  };
  const count = (): number => bytes.readInt32BE(skip(4));
  const text = (): string => bytes.toString("utf8", skip(count()), place);
  const read = (): unknown => {
    const kind = bytes[skip(1)];
    switch (kind) {
      case NULL:
        return null;
      case FALSE:
      case TRUE:
        return kind === TRUE;
      case INTEGER:
        return bytes.readBigInt64BE(skip(8));
      case FLOAT:
        return bytes.readDoubleBE(skip(8));
      case TEXT:
        return text();
      case LIST:
        return repeat(count(), read);
      case MAP:
        return Object.fromEntries(repeat(count(), () => [text(), read()]));
      case INTEGERS: {
        const integers = new Int32Array(count());
        for (let index = 0; index < integers.length; index++) integers[index] = count();
        return integers;
      }
      case FLOATS:
        return new Float64Array(count()).map(() => bytes.readDoubleBE(skip(8)));
      default:
        throw new Error(`The plugin sent a value of the unknown kind ${kind}.`);
    }
  };
  return read();
}

function repeat<Item>(count: number, make: () => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(make());
  return items;
}

class Writer {
  private bytes = Buffer.allocUnsafe(1024);
  private used = LENGTH_BYTES;

  frame(): Buffer {
    this.bytes.writeInt32BE(this.used - LENGTH_BYTES, 0);
    return this.bytes.subarray(0, this.used);
  }

  write(value: unknown): void {
    if (value === null || value === undefined) this.begin(NULL, 0);
    else if (typeof value === "boolean") this.begin(value ? TRUE : FALSE, 0);
    else if (typeof value === "bigint") this.used = this.begin(INTEGER, 8).writeBigInt64BE(value, this.used);
    else if (typeof value === "number") this.used = this.begin(FLOAT, 8).writeDoubleBE(value, this.used);
    else if (typeof value === "string") {
      this.begin(TEXT, 0);
      this.text(value);
    } else if (value instanceof Uint8Array) {
      this.counted(BYTES, value.length, value.length).set(value, this.used);
      this.used += value.length;
    } else if (value instanceof Int32Array) {
      const bytes = this.counted(INTEGERS, value.length, value.byteLength);
      for (const integer of value) this.used = bytes.writeInt32BE(integer, this.used);
    } else if (Array.isArray(value)) {
      this.counted(LIST, value.length, 0);
      for (const item of value) this.write(item);
    } else {
      const entries = Object.entries(value).filter(([, item]) => item !== undefined);
      this.counted(MAP, entries.length, 0);
      for (const [key, item] of entries) {
        this.text(key);
        this.write(item);
      }
    }
  }

  private text(text: string): void {
    const length = this.withRoom(4 + 3 * text.length).write(text, this.used + 4);
    this.used = this.bytes.writeInt32BE(length, this.used) + length;
  }

  private counted(kind: number, count: number, room: number): Buffer {
    this.used = this.begin(kind, 4 + room).writeInt32BE(count, this.used);
    return this.bytes;
  }

  private begin(kind: number, room: number): Buffer {
    this.withRoom(1 + room)[this.used++] = kind;
    return this.bytes;
  }

  private withRoom(room: number): Buffer {
    if (this.used + room > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.used + room));
    return this.bytes;
  }
}
