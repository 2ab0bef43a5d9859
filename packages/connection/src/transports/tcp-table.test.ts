import { expect, onTestFinished, test, vi } from 'vitest'
import { socketPair, until } from '../../../../test/support/network.ts'
import { unacknowledged } from './tcp-table.ts'

const onLinux = test.runIf(process.platform === 'linux')

onLinux('it shows the bytes that a peer has not taken, until it has', async () => {
  const [near, far] = await socketPair()
  near.write(new Uint8Array(8_000_000))
  expect(await unacknowledged(near._handle.fd)).toBeGreaterThan(0)
  far.resume()
  await until(async () => expect(await unacknowledged(near._handle.fd)).toBe(0))
})

onLinux('an hour that passes during one reading does not hold up the next', async () => {
  const [near] = await socketPair()
  let now = performance.now()
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 3_600_000))
  onTestFinished(() => clock.mockRestore())
  await unacknowledged(near._handle.fd)
  clock.mockRestore()
  expect(await unacknowledged(near._handle.fd)).toBe(0)
})
