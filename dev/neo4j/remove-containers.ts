// Removes the containers with the label given once its standard input closes, which happens however the parent ends.
// testcontainers' reaper is shared, and would keep them until the last process that uses it has ended.
import { text } from "node:stream/consumers";
import { getContainerRuntimeClient } from "testcontainers";

const { dockerode } = (await getContainerRuntimeClient()).container;
await text(process.stdin).catch(() => {});
// Docker lists the newest first. So the oldest, which owns the volumes, is removed last, when no other uses them.
for (const { Id } of await dockerode.listContainers({ all: true, filters: { label: [process.argv[2]] } })) {
  await dockerode.getContainer(Id).remove({ force: true, v: true });
}
