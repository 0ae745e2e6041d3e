// Loaded into each measured process, to tell the benchmark its peak memory on file descriptor 3.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS * 1024)));
