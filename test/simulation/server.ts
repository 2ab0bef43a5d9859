// A server with several clients: handlers that return, throw, wait and answer late, server.close(), and a tight budget.

import { EventEmitter } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { listenInMemory } from './listen-in-memory.ts'
import { padding, schedule, size, step } from './world.ts'

const CLIENTS = 3
const BUDGET = 210_000
const client = fc.nat(CLIENTS - 1)

const handler = fc.record({
  reads: fc.constantFrom('nothing', 'receive', 'first', 'all'),
  parts: fc.nat(4),
  size,
  gap: fc.constantFrom(0, 10, 700, 2000, 15_000, 70_000),
  finishes: fc.constantFrom('return', 'return', 'throw', 'closed', 'signal', 'never'),
})

export const serverSchedules = schedule(
  [step(8, 'send', { client, size }), step(3, 'end', { client }), step(1, 'closeServer')],
  [step(1, 'close', { client })],
  { handlers: fc.array(handler, { minLength: CLIENTS, maxLength: CLIENTS }), isTight: fc.boolean() },
)

export async function serverAndClients(world, { settings: [{ handlers, isTight }], steps }) {
  const { library, layer, clock } = world
  const pairs = handlers.map((program, i) => {
    const [near, far] = i === 0 ? world.sides : world.addLink()
    return Object.assign(near, { far, program, bytes: 0, asked: [], read: [], answers: [], received: [], errors: [] })
  })
  // A tight budget is spent only if several connections hold much at once.
  const inflated = (size) => (isTight && size >= 20 && size <= 40 ? 2000 * size : size)
  const pairOf = (socket) => pairs.find(({ far }) => far.end === socket)

  async function readAs({ program, read }, channel) {
    if (program.reads === 'receive')
      await channel.receive().then(
        (value) => read.push(value),
        () => {},
      )
    else if (program.reads !== 'nothing')
      for await (const value of channel) if (read.push(value) && program.reads === 'first') break
  }

  async function handle(channel, socket) {
    const pair = pairOf(socket)
    const { parts, gap, finishes } = pair.program
    const size = inflated(pair.program.size)
    pair.far.channel = world.observe(channel)
    socket.on('finish', () => (pair.wasCutShort = pair.read.length > 0 && !pair.hasReturned))
    await readAs(pair, channel)
    for (let n = 0; n < parts; n++) {
      if (gap > 0) await clock.sleep(gap)
      const before = channel.stats.messagesSent
      const sent = channel.send({ n, text: padding(size) })
      if (channel.stats.messagesSent > before) pair.answers.push(n)
      pair.bytes += size
      await sent
    }
    if (finishes === 'throw') {
      pair.mustSeeFailure = await channel.send({ n: parts }).then(
        () => !socket.writableEnded && pair.answers.push(parts),
        () => false,
      )
      throw new Error('the handler has thrown')
    }
    if (finishes === 'closed') await channel.closed
    if (finishes === 'signal' && !channel.signal.aborted) await EventEmitter.once(channel.signal, 'abort')
    if (finishes === 'never') await new Promise(() => {})
    pair.hasReturned = true
  }

  const onError = (error, socket) => pairOf(socket).errors.push(error)
  const server = await listenInMemory(library, { layer, onError, maxMemoryBytes: isTight ? BUDGET : undefined }, handle)
  for (const pair of pairs) {
    pair.channel = world.observe(library.channel(pair.end, layer, { signal: pair.controller.signal }))
    server.accept(pair.far.end)
    const readAll = async () => {
      for await (const { n } of pair.channel) world.stir(pair.received.push(n))
    }
    pair.reading = world.follow('read', readAll())
  }

  let closing: object | undefined
  const closeServer = () => (closing ??= world.follow('server.close', server.close()))
  const byClient = (action) => (_side, step) => action(pairs[step.client], step)
  await world.play(steps, {
    send: byClient((pair, step) => {
      const size = inflated(step.size)
      const value = { n: pair.asked.length, text: padding(size) }
      pair.asked.push(value)
      pair.bytes += size
      world.follow('send', pair.channel.send(value))
    }),
    end: byClient(({ channel }) => world.follow('end', channel.end())),
    close: byClient((pair) => world.fail(pair, () => world.follow('close', pair.channel.close()))),
    signal: () => world.fail(pairs[0], () => pairs[0].controller.abort(new Error('signal'))),
    closeServer,
  })
  await world.calmDown(['read', 'send', 'end'])
  // An end that lies behind input which nobody reads cannot be seen.
  for (const { channel } of pairs) world.follow('end', channel.end())
  await world.calmDown(['read', 'send', 'end'])
  const isHealthy = !closing && !world.isTroubled && !world.hasStalled && !isTight

  for (const pair of pairs) {
    const { program, read, asked, answers, received, errors, reading } = pair
    const report = `${received} of ${answers} from ${JSON.stringify(program)}, with [${errors}]`
    world.check('Prefix', isDeepStrictEqual(received, answers.slice(0, received.length)), report)
    world.check('Prefix', isDeepStrictEqual(read, asked.slice(0, read.length)), 'a handler read what was not sent')
    if (reading.isFulfilled && !pair.hasQuit) {
      world.check('Honest endings', received.length === answers.length, `a clean end after ${report}`)
      world.check('Honest endings', !pair.wasCutShort, `a clean end under a handler that was answering: ${report}`)
      world.check('Honest endings', !pair.mustSeeFailure, `a clean end after a throw: ${report}`)
    }
    // A handler that has been asked something has a minute for each part, and any other has a second.
    const isInTime = program.gap < (read.length > 0 ? 60_000 : 1000)
    // A client that is still sending when the handler's throw resets it loses what it had not been given, as on a real system.
    const isResetEarly = program.finishes === 'throw' && pair.end.hasLost && read.length < asked.length
    if (isHealthy && isInTime && !isResetEarly) world.check('Delivery', received.length >= program.parts, report)
    if (isHealthy && isInTime && pair.hasReturned)
      world.check('Honest endings', !reading.isRejected && errors.length === 0, report)
    // The largest holder has at least its share of a budget that is spent. Input costs up to four times its size.
    const [, held] = /about (\d+) bytes, the most of any connection/.exec(errors.join()) ?? []
    const isLargest = Math.min(held, 4 * pair.bytes) >= BUDGET / CLIENTS
    world.check('Bounds', !held || isLargest, `dropped for holding ${held} bytes, of ${pair.bytes} in all`)
  }
  closeServer()
  await world.calmDown([])
  // Values that nobody has read stay readable until then.
  for (const { far } of pairs) far.channel.close()
}
