/** Calls `stop` and exits, on a signal or when npm is gone. A server that is still starting ends by itself then. */
export function stopOnSignal(stop: () => Promise<void> | undefined): void {
  const end = async (): Promise<void> => {
    await stop();
    process.exit(0);
  };
  // npm cannot pass SIGKILL on. When it has been killed, this process gets a new parent, which is what is polled here.
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid !== parent) void end();
  }, 500);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, end);
}
