// The certificate for mutual TLS. It is checked here, since the driver would report a bad one as a lost connection.
// No message repeats a path: someone may have put the key itself in its place.
import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, resolve } from "node:path";
import { createSecureContext } from "node:tls";
import type { ClientCertificate } from "neo4j-driver";
import { badInput, codeOf } from "../../adapters/common/errors.js";
import { explainRead } from "../../adapters/files/io/file-errors.js";
import { type Layer, layerWith, setting } from "./variables.js";

const CERT = "NEO4J_CLIENT_CERT";
const KEY = "NEO4J_CLIENT_KEY";
const PASSWORD = "NEO4J_CLIENT_KEY_PASSWORD";

interface NamedFile {
  readonly variable: string;
  readonly path: string;
  readonly text: string;
}

export async function clientCertificateOf(
  layers: readonly Layer[],
  isEncrypted: boolean,
): Promise<ClientCertificate | undefined> {
  if (!isEncrypted && setting(layers, CERT)) {
    throw badInput(`${CERT} needs TLS. Add +s to the scheme of NEO4J_URI, as in neo4j+s://, or unset ${CERT}.`);
  }
  const certFile = await readNamed(layers, CERT);
  if (!certFile) {
    const stray = [KEY, PASSWORD].find((name) => setting(layers, name));
    if (stray) throw badInput(`${stray} is set, but ${CERT} is not. Set it to the path of the client certificate.`);
    return undefined;
  }
  const certificate = parseCertificate(certFile);
  const keyFile = (await readNamed(layers, KEY)) ?? certFile;
  const password = setting(layers, PASSWORD);
  if (!certificate.checkPrivateKey(parseKey(keyFile, password))) {
    throw badInput(
      `The key in ${keyFile.variable}'s file is not that of the client certificate. Name a matching pair.`,
    );
  }
  try {
    createSecureContext({ cert: certFile.text, key: keyFile.text, passphrase: password });
  } catch (error) {
    throw badInput(`TLS cannot use the client certificate (${codeOf(error)}). Have a new one issued.`);
  }
  return { certfile: certFile.path, keyfile: keyFile.path, password };
}

/**
 * A relative path in the credentials file is resolved against that file's folder, since a scheduler seldom runs there.
 */
async function readNamed(layers: readonly Layer[], variable: string): Promise<NamedFile | undefined> {
  const layer = layerWith(layers, variable);
  const value = layer?.variables[variable];
  if (!value) return undefined;
  if (/-----BEGIN|\0/.test(value)) throw badInput(`${variable} must be the path of a file, not its content.`);
  const beside = isAbsolute(value) ? undefined : layer.file;
  const path = resolve(dirname(beside ?? "."), value);
  const name = `the file that ${variable} names${beside ? `, from the folder of ${beside}` : ""}`;
  try {
    // The driver reads it again, which a pipe would not allow.
    if ((await stat(path)).isFile()) return { variable, path, text: await readFile(path, "utf8") };
  } catch (error) {
    throw explainRead(error, name);
  }
  throw badInput(`${variable} names a folder, a pipe or a device. Name a file.`);
}

function parseCertificate({ text }: NamedFile): X509Certificate {
  let certificate: X509Certificate;
  try {
    certificate = new X509Certificate(text);
  } catch {
    throw badInput(`${CERT}'s file holds no certificate in PEM format. Name one, or convert it with openssl.`);
  }
  const [from, to] = [new Date(certificate.validFrom), new Date(certificate.validTo)];
  if (to < new Date()) throw badInput(`The client certificate expired at ${to.toISOString()}. Renew it.`);
  if (from > new Date()) {
    throw badInput(`The client certificate is valid only from ${from.toISOString()}. Check this machine's clock.`);
  }
  return certificate;
}

function parseKey({ variable, text }: NamedFile, passphrase: string | undefined): KeyObject {
  try {
    return createPrivateKey({ key: text, passphrase });
  } catch {
    if (!/BEGIN ENCRYPTED PRIVATE KEY|Proc-Type: 4,ENCRYPTED/.test(text)) {
      throw badInput(`${variable}'s file holds no private key in PEM format. Set ${KEY} to the path of one.`);
    }
    throw badInput(
      passphrase === undefined
        ? `The client's key has a passphrase. Give it in ${PASSWORD}.`
        : `${PASSWORD} does not open the client's key. Check it, and in a credentials file put it in quotes.`,
    );
  }
}
