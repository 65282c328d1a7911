import { constants, generateKeyPairSync, publicEncrypt } from "node:crypto";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { dataFor, failsWith, gives, valueFor } from "./calls.js";

const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
const padding = constants.RSA_PKCS1_PADDING;
const secret = publicEncrypt({ key: privateKey, padding }, Buffer.from("héllo")).toString("base64");

function openSshPem(key) {
  const field = (content) => {
    const bytes = Buffer.from(content);
    return Buffer.concat([Buffer.of(0, 0, bytes.length >> 8, bytes.length & 0xff), bytes]);
  };
  const jwk = key.export({ format: "jwk" });
  const numbers = ["n", "e", "d", "qi", "p", "q"].map((name) => field(Buffer.from(jwk[name], "base64url")));
  const hidden = Buffer.concat([Buffer.alloc(8), field("ssh-rsa"), ...numbers]);
  const head = [Buffer.from("openssh-key-v1\0"), field("none"), field("none"), field(""), Buffer.of(0, 0, 0, 1)];
  const body = Buffer.concat([...head, field(""), field(hidden)]).toString("base64");
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${body}\n-----END OPENSSH PRIVATE KEY-----\n`;
}

test("rsadecrypt takes a key in each form", () => {
  const pems = ["pkcs1", "pkcs8"].map((type) => privateKey.export({ type, format: "pem" }));
  for (const key of [...pems, openSshPem(privateKey)]) {
    assert.is(dataFor("rsadecrypt(secret, key)", { secret, key }), "héllo");
  }
});

test("rsadecrypt says which argument is wrong", () => {
  const locked = privateKey.export({ type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase: "secret" });
  const elliptic = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({
    type: "pkcs8",
    format: "pem",
  });
  const cutShort = privateKey.export({ type: "pkcs1", format: "pem" }).replace(/\n.{64}\n/, "\n");
  for (const key of ["junk", locked, elliptic, cutShort])
    failsWith("rsadecrypt(secret, key)", "not an RSA private key", { secret, key });
  const unpadded = publicEncrypt({ key: privateKey, padding: constants.RSA_NO_PADDING }, Buffer.alloc(128, 1));
  const key = openSshPem(privateKey);
  failsWith("rsadecrypt(secret, key)", "does not decrypt", { secret: unpadded.toString("base64"), key });
});

test("uuidv5 gives the example of RFC 9562", () => {
  gives([
    ['uuidv5("dns", "www.example.com")', "2ed6657d-e927-568b-95e1-2665a8aea6a2"],
    ['uuidv5("{6BA7B810-9dad-11d1-80b4-00c04fd430c8}", "www.example.com")', "2ed6657d-e927-568b-95e1-2665a8aea6a2"],
  ]);
});

test("random results are unknown, with a cause", () => {
  assert.is(valueFor("uuid()").cause.subject, "uuid()");
  assert.is(valueFor('bcrypt("x", 4)').cause.subject, "bcrypt()");
  failsWith('bcrypt("x", 4, 5)', "only one cost");
});

test.run();
