import { expect, test } from "vitest";
import { freeInContainer } from "../../dist/adapters/common/container-memory.js";

const freeWith = (groups, files) =>
  freeInContainer((path) => (path === "/proc/self/cgroup" ? groups : (files[path] ?? "")));

const version1 = (group, limit) => ({
  [`/sys/fs/cgroup/memory${group}/memory.limit_in_bytes`]: `${limit}\n`,
  [`/sys/fs/cgroup/memory${group}/memory.usage_in_bytes`]: "900\n",
  [`/sys/fs/cgroup/memory${group}/memory.stat`]: "inactive_file 7\ntotal_inactive_file 200\ntotal_active_file 100\n",
});
const version2 = (group, limit) => ({
  [`/sys/fs/cgroup${group}/memory.max`]: `${limit}\n`,
  [`/sys/fs/cgroup${group}/memory.current`]: "900\n",
  [`/sys/fs/cgroup${group}/memory.stat`]:
    "anon 590\nfile 300\ninactive_file 200\nactive_file 90\nslab_reclaimable 10\n",
});

test.each([
  ["cgroup v2", "0::/\n", version2("", 1000)],
  ["cgroup v2, under a parent's limit", "0::/pod/own\n", { ...version2("/pod/own", 5000), ...version2("/pod", 1000) }],
  ["cgroup v1", "5:cpu:/other\n4:memory:/own\n0::/\n", version1("/own", 1000)],
  ["cgroup v1, with its own group as the root", "4:memory:/docker/abc\n", version1("", 1000)],
])("what all processes hold is taken from the limit, but not cached files: %s", (_, groups, files) => {
  expect(freeWith(groups, files)).toBe(400);
});

test.each([
  ["cgroup v2", "0::/\n", version2("", "max")],
  ["cgroup v1", "4:memory:/\n", version1("", "9223372036854771712")],
  ["another system", "", {}],
])("without a limit, there is none: %s", (_, groups, files) => {
  expect(freeWith(groups, files)).toBe(Number.POSITIVE_INFINITY);
});
