/** `BAD_INPUT`: the options or the graph must change. `FAILED`: the server or the disk stood in the way. */
export type ErrorCode = "BAD_INPUT" | "FAILED";

/** An expected error. Its message gives the cause and the cure, and names configuration keys in backticks. */
export class DomsetError extends Error {
  override readonly name = "DomsetError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Another run holds the lease. The same run may succeed later. */
export class BusyError extends DomsetError {
  constructor(message: string) {
    super("FAILED", message);
  }
}

/** A write would change more than `maxChange` allows, and has changed nothing. */
export class RefusedError extends DomsetError {
  constructor(message: string) {
    super("FAILED", message);
  }
}

/** The database has no node with a label, or no relationship of a type, that the options name. */
export class AbsentNameError extends DomsetError {
  readonly absent: string;

  constructor(absent: string, message: string) {
    super("BAD_INPUT", message);
    this.absent = absent;
  }
}

export function badInput(message: string, options?: ErrorOptions): DomsetError {
  return new DomsetError("BAD_INPUT", message, options);
}

export function failed(message: string, options?: ErrorOptions): DomsetError {
  return new DomsetError("FAILED", message, options);
}

export function badLine(file: string, line: number, problem: string): DomsetError {
  return badInput(`${file}, line ${line}: ${problem}`);
}

/** The `code` that Node and the Neo4j driver put on their errors, or "". */
export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : "";
}

export function isOutOfMemory(error: unknown): boolean {
  const isAllocation = error instanceof RangeError && /allocation failed|WebAssembly.Memory/.test(error.message);
  return isAllocation || codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
