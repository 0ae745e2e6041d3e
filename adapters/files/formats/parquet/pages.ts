// Checks pages before hyparquet decodes them, since it trusts the sizes that a page declares, and ignores its checksum.
// This uses modules of hyparquet beyond its main entry, which is why package.json pins its version.
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import crc32 from "crc-32";
import type { ColumnMetaData, Compressors, PageHeader, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { decompressLz4, decompressLz4Raw, decompressZstd } from "hyparquet-compressors";

/** A decoded value takes this much memory, however few bits it has in the file. */
const BYTES_PER_VALUE = 8;
/** Writers pad the last run of a page, by at most this many values. */
const MOST_PADDING = 1024;

/** Snappy is built in. Node's own gzip checks its checksum, and stops at the declared size. */
export const COMPRESSORS: Compressors = {
  GZIP: (bytes, length) => gunzipSync(bytes, { maxOutputLength: length + 1 }),
  BROTLI: (bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length + 1 }),
  ZSTD: (bytes) => decompressZstd(bytes),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

/** `chunk` is one column of one row group. Gives the memory that it takes to decode, and throws if it is damaged. */
export function checkPages(chunk: ArrayBuffer, column: ColumnMetaData, path: SchemaTree[], mostBytes: number): number {
  const reader = { view: new DataView(chunk), offset: 0 };
  const isNested = path.length > 2;
  let valuesLeft = Number(column.num_values);
  let size = BYTES_PER_VALUE * valuesLeft;
  while (size <= mostBytes && (valuesLeft > 0 || (isNested && reader.offset < chunk.byteLength - 1))) {
    const header = parquetHeader(reader);
    const bytes = new Uint8Array(chunk, reader.offset, within(header.compressed_page_size, chunk.byteLength));
    reader.offset += bytes.length;
    if (header.crc !== undefined && crc32.buf(bytes) !== header.crc) throw new Error("the checksum of a page is wrong");
    size += within(header.uncompressed_page_size, Number.MAX_SAFE_INTEGER);
    if (header.type === "DICTIONARY_PAGE") {
      within(header.dictionary_page_header?.num_values, 8 * header.uncompressed_page_size);
    } else if (size <= mostBytes) {
      const { data_page_header: first, data_page_header_v2: second } = header;
      const count = within((header.type === "DATA_PAGE" ? first : second)?.num_values, valuesLeft);
      valuesLeft -= count;
      for (const runs of runsIn(bytes, header, column, path)) checkRuns(runs, count);
    }
  }
  return size;
}

function within(count: number | undefined, most: number): number {
  if (count !== undefined && Number.isInteger(count) && count >= 0 && count <= most) return count;
  throw new Error("a page declares an impossible size");
}

/** Levels, booleans and indexes into a dictionary are stored as runs of values of `width` bits. */
interface Runs {
  readonly bytes: Uint8Array;
  readonly width: number;
}

function* runsIn(packed: Uint8Array, header: PageHeader, column: ColumnMetaData, path: SchemaTree[]): Iterable<Runs> {
  const second = header.type === "DATA_PAGE" ? undefined : header.data_page_header_v2;
  const unpack = (bytes: Uint8Array, size: number): Uint8Array =>
    decompressPage(bytes, size, column.codec, COMPRESSORS);
  let rest = second ? packed : unpack(packed, header.uncompressed_page_size);
  const take = (length: number | undefined): Uint8Array => {
    const part = rest.subarray(0, within(length, rest.length));
    rest = rest.subarray(part.length);
    return part;
  };
  const takeCounted = (): Uint8Array => take(Buffer.from(take(4)).readUInt32LE());

  const lengths = [second?.repetition_levels_byte_length, second?.definition_levels_byte_length];
  for (const [index, most] of [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].entries()) {
    if (second || most > 0)
      yield { bytes: second ? take(lengths[index]) : takeCounted(), width: 32 - Math.clz32(most) };
  }
  if (second) within(second.num_nulls, second.num_values);
  const { encoding = "" } = second ?? header.data_page_header ?? {};
  if (!/RLE|DICTIONARY/.test(encoding)) return;
  const size = header.uncompressed_page_size - (packed.length - rest.length);
  if (second && second.is_compressed !== false && size !== 0) rest = unpack(rest, within(size, 2 ** 31));
  if (rest.length === 0) return;
  if (column.type === "BOOLEAN") yield { bytes: takeCounted(), width: 1 };
  else yield { bytes: rest.subarray(1), width: within(rest[0], 32) };
}

function checkRuns({ bytes, width }: Runs, count: number): void {
  const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
  for (let seen = 0; seen < count && reader.offset < bytes.length; ) {
    const header = readVarInt(reader) >>> 0;
    const isPacked = header % 2 === 1;
    const length = within((header >>> 1) * (isPacked ? 8 : 1), count - seen + MOST_PADDING);
    reader.offset += isPacked ? (length * width) / 8 : Math.ceil(width / 8);
    seen += length;
  }
}
