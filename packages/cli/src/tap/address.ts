import { lookup } from 'node:dns/promises'
import { isIPv6 } from 'node:net'
import { networkInterfaces } from 'node:os'

export interface Address {
  host: string
  port: number
}

const LOOPBACK: string = '127.0.0.1'

/** Reads `PORT`, `HOST:PORT` or `[IPV6]:PORT`. With no host it is loopback. */
export function parseAddress(text: string): Address | undefined {
  const [, ipv6, name, port] = /^(?:(?:\[([^\]]+)]|([^\s:/[\]]*)):)?(\d{1,5})$/.exec(text) ?? []
  return Number(port) <= 65535 ? { host: ipv6 || name || LOOPBACK, port: Number(port) } : undefined
}

export function addressText({ host, port }: Address): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`
}

/** True if a server on `listen` would get connections to `to`. A tap would then open them until none were left. */
export async function leadsBack(listen: Address, to: Address): Promise<boolean> {
  if (listen.port !== to.port) return false
  const resolve = async ({ host }: Address): Promise<string[]> =>
    (await lookup(host, { all: true }).catch(() => [])).map(({ address }) => address)
  const [[bound], targets] = await Promise.all([resolve(listen), resolve(to)])
  const isAny = (host: string): boolean => host === '0.0.0.0' || host === '::'
  const isOwn = (host: string): boolean =>
    host.startsWith('127.') ||
    Object.values(networkInterfaces()).some((list) => list?.some(({ address }) => address === host))
  return targets.some((target) => target === bound || isAny(target) || (isAny(bound) && isOwn(target)))
}
