// Certificates that openssl makes for one run of the tests, so that the repository holds no private key.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, beforeEach } from "vitest";

export const PASSPHRASE = "hunter2 opens the key";
export const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;

/**
 * For the tests of a file, a folder with `NAME.crt` and `NAME.key` for these names. `authority` has signed `server` and
 * `expired`, which are for 127.0.0.1, and `client`. `stranger` has signed itself. `locked.key` is the client's key
 * under the passphrase.
 */
export function useCertificates() {
  let folder;
  const path = (name = "") => join(folder, name);
  const openssl = (words, ...more) =>
    execFileSync("openssl", [...words.split(" "), ...more], { cwd: folder, stdio: "pipe" });

  function issue(name, days, signer) {
    openssl(`genpkey -algorithm RSA -out ${name}.key`);
    openssl(`req -new -key ${name}.key -subj /CN=${name} -out request`);
    writeFileSync(path("extensions"), signer ? "subjectAltName=IP:127.0.0.1" : "basicConstraints=critical,CA:true");
    const signature = signer ? `-CA ${signer}.crt -CAkey ${signer}.key -CAcreateserial` : `-signkey ${name}.key`;
    openssl(`x509 -req -in request -extfile extensions -days ${days} ${signature} -out ${name}.crt`);
  }

  beforeEach(({ skip }) => skip(!hasOpenssl, "To make certificates, install openssl."));
  beforeAll(() => {
    if (!hasOpenssl) return;
    folder = mkdtempSync(join(tmpdir(), "domset-test-"));
    issue("authority", 2);
    // It expires in the second in which it is made.
    issue("expired", 0, "authority");
    issue("server", 2, "authority");
    issue("client", 2, "authority");
    issue("stranger", 2);
    openssl("pkey -in client.key -aes256 -out locked.key -passout", `pass:${PASSPHRASE}`);
    mkdirSync(path("trusted"));
    copyFileSync(path("authority.crt"), path("trusted/authority.crt"));
    return () => rmSync(folder, { recursive: true, force: true });
  });
  return path;
}
