// What is left under the memory limits of Linux's control groups, which all processes of a container share.
// Node's `availableMemory` counts cached files as used, so beside a database it would always be near 0.
import { readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { posix } from "node:path";

const VERSIONS = [
  {
    ownGroup: /^\d+:(?:\w+,)*memory(?:,\w+)*:(\/.*)$/m,
    mount: "/sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    caches: /^total_(?:active_file|inactive_file) (\d+)$/gm,
  },
  {
    ownGroup: /^0::(\/.*)$/m,
    mount: "/sys/fs/cgroup",
    limit: "memory.max",
    usage: "memory.current",
    caches: /^(?:active_file|inactive_file|slab_reclaimable) (\d+)$/gm,
  },
];

/** Bytes, or infinity where there is no limit. Caches count as free, since Linux gives them up first. */
export function freeInContainer(read: (path: string) => string = textOf): number {
  const groups = read("/proc/self/cgroup");
  let free = Number.POSITIVE_INFINITY;
  for (const { ownGroup, mount, limit, usage, caches } of VERSIONS) {
    for (const group of withParents(ownGroup.exec(groups)?.[1])) {
      const file = (name: string): string => read(posix.join(mount, group, name));
      const allowed = Number.parseInt(file(limit), 10);
      // Without a limit, the file is missing, says "max" or holds a huge number.
      if (!(allowed < totalmem())) continue;
      const cached = [...file("memory.stat").matchAll(caches)].reduce((sum, [, bytes]) => sum + Number(bytes), 0);
      free = Math.min(free, allowed - Math.max(Number(file(usage)) - cached, 0));
    }
  }
  return Math.max(free, 0);
}

/** A parent's limit holds too. And a container may see its own group as the root, under another name. */
function withParents(group: string | undefined): string[] {
  if (group === undefined) return [];
  return group === "/" ? [group] : [group, ...withParents(posix.dirname(group))];
}

function textOf(path: string): string {
  try {
    return process.platform === "linux" ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}
