import { generateKeyPairSync, sign } from 'node:crypto'
import { hex } from './cases.ts'

/** One DER element (X.690 section 8.1). */
function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
  const length = body.length < 128 ? [body.length] : [0x81, body.length]
  return Buffer.concat([Buffer.from([tag, ...length]), body])
}

/** A new self-signed Ed25519 certificate, so that the tests need neither OpenSSL's tool nor a stored key. */
export function selfSigned(host) {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519')
  const algorithm = der(0x30, hex('06032b6570'))
  const name = der(0x30, der(0x31, der(0x30, hex('0603550403'), der(0x0c, host))))
  const validity = der(0x30, der(0x17, '200101000000Z'), der(0x18, '99991231235959Z'))
  const body = der(
    0x30,
    der(0x02, [1]),
    algorithm,
    name,
    validity,
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
  )
  const certificate = der(0x30, body, algorithm, der(0x03, [0], sign(null, body, privateKey)))
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    cert: `-----BEGIN CERTIFICATE-----\n${certificate.toString('base64').replace(/.{64}(?=.)/g, '$&\n')}\n-----END CERTIFICATE-----\n`,
  }
}
