import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { inProject } from "../dev/paths.js";

export const PYTHON_PEERS = ["networkx", "cp-sat", "set-cover"];

export interface Peer {
  readonly name: string;
  readonly command: readonly string[];
  /** An answer that it gives before its time is up is a minimum. */
  readonly isExact?: boolean;
}

/** Runs the command by `exec`, so that the signal and the measurement reach the solver and not a shell. */
export function shellPeer(command: string, isExact: boolean): Peer {
  return {
    name: command
      .trim()
      .split(/\s+/)
      .map((word) => basename(word))
      .join(" "),
    command: ["sh", "-c", `exec ${command}`],
    isExact,
  };
}

/** Installs the Python packages into an environment of their own. Gives its interpreter, unless that fails. */
export function installPython(): string | undefined {
  const home = inProject("bench/peers/.venv");
  const python = `${home}/bin/python`;
  const succeeds = (program: string, ...args: string[]): boolean =>
    spawnSync(program, args, { stdio: ["ignore", 2, 2] }).status === 0;
  const requirements = inProject("bench/peers/requirements.txt");
  const isInstalled =
    (existsSync(python) || succeeds("python3", "-m", "venv", home)) &&
    succeeds(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement", requirements);
  return isInstalled ? python : undefined;
}

/** If they cannot be installed, it says so and gives none. */
export function pythonPeers(names: readonly string[]): Peer[] {
  if (names.length === 0) return [];
  const python = installPython();
  if (python) return names.map((name) => ({ name, command: [python, inProject("bench/peers/solve.py"), name] }));
  console.error("NetworkX and OR-Tools are left out: they need python3, 3.11 or later, with venv and pip.");
  return [];
}
