// An RPC server whose clients download and upload, under a tight budget and while it closes.

import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { Producers } from '../../packages/rpc/src/streams/producers.ts'
import { listenInMemory } from './listen-in-memory.ts'
import { padding, schedule, step } from './world.ts'

const CLIENTS = 3
const BUDGET = 400_000
const client = fc.nat(CLIENTS - 1)

const transfer = {
  client,
  length: fc.constantFrom(0, 3, 20, 50),
  size: fc.constantFrom(0, 0, 0, 2500),
  ballast: fc.constantFrom(0, 0, 0, 40_000),
  /** How long the server's handler waits before it begins, and how long the generator pauses between some values. */
  delay: fc.constantFrom(0, 0, 50),
  pause: fc.constantFrom(0, 40),
  atSignal: fc.constantFrom('never takes it', 'stops quietly', 'stops quietly', 'throws'),
  reader: fc.constantFrom('quick', 'quick', 'slow', 'leaves'),
}

export const streamingSchedules = schedule(
  [step(6, 'download', transfer), step(4, 'upload', transfer), step(1, 'closeServer')],
  [step(1, 'close', { client }), step(1, 'end', { client })],
  { isTight: fc.boolean() },
)

export async function streamingServer(world, { settings: [{ isTight }], steps }) {
  const { library, layer, clock } = world
  const transfers = []
  const errors = []
  let closing: object | undefined
  // A schedule must give the same bytes each time that it runs.
  Producers.lastToken = 0

  async function* rows({ index }, context) {
    const transfer = transfers[index]
    const { length, size, pause, atSignal } = transfer.plan
    const signal = atSignal === 'never takes it' ? undefined : context.signal
    transfer.isRunning = true
    try {
      for (let n = 0; n < length; n++) {
        world.stir()
        if (pause && n % 7 === 0) await clock.sleep(pause)
        if (atSignal === 'throws') signal.throwIfAborted()
        if (signal?.aborted) return
        yield { n, text: padding(size) }
      }
    } finally {
      transfer.isRunning = false
    }
  }

  async function read(peer, method, { index }) {
    const { plan, values } = transfers[index]
    for await (const { n } of peer.stream(method, { index, ballast: padding(plan.ballast) })) {
      world.stir(values.push(n))
      if (plan.reader === 'leaves' && n === 1) return 'left'
      if (plan.reader === 'slow' && n % 9 === 0) await clock.sleep(100)
    }
    return 'ended'
  }

  const afterDelay = (handler) => async (params, context) => {
    const transfer = transfers[params.index]
    transfer.beganBeforeClose = !closing
    if (transfer.plan.delay) await clock.sleep(transfer.plan.delay)
    return handler(params, context)
  }
  const methods = { download: afterDelay(rows), upload: afterDelay((params, { peer }) => read(peer, 'rows', params)) }
  const options = { layer, onError: (error) => errors.push(error), maxMemoryBytes: isTight ? BUDGET : undefined }
  const server = await listenInMemory(library, options, (channel) => {
    library.rpc(world.observe(channel), { methods, onError() {} })
  })
  const clients = Array.from({ length: CLIENTS }, (_, i) => {
    const [near, far] = i === 0 ? world.sides : world.addLink()
    near.channel = world.observe(library.channel(near.end, layer, { signal: near.controller.signal }))
    near.peer = library.rpc(near.channel, { methods: { rows }, onError() {} })
    server.accept(far.end)
    return near
  })
  const budget = library.budgetOf(clients[0].other.end)

  const begin = (start) => (_side, plan) => {
    const transfer = { plan, values: [] }
    const params = { index: transfers.push(transfer) - 1 }
    transfer.outcome = world.follow(plan.kind, start(clients[plan.client].peer, params))
  }
  const quit = (side, how) => world.fail(side, () => world.follow(how, side.channel[how]()))
  const closeServer = () => (closing ??= world.follow('server.close', server.close()))
  await world.play(steps, {
    download: begin((peer, params) => read(peer, 'download', params)),
    upload: begin((peer, params) => peer.call('upload', params)),
    close: (_side, step) => quit(clients[step.client], 'close'),
    end: (_side, step) => quit(clients[step.client], 'end'),
    abort: () => quit(clients[0], 'abort'),
    signal: () => world.fail(clients[0], () => clients[0].controller.abort(new Error('signal'))),
    closeServer,
  })
  await world.calmDown([])

  const isHealthy = !world.isTroubled && !world.hasStalled && !isTight
  for (const { plan, values, outcome, isRunning, beganBeforeClose } of transfers) {
    const report = `${JSON.stringify(plan)} gave ${values.length} values and ${outcome.value ?? outcome.error}`
    world.check('Prefix', isDeepStrictEqual(values, [...values.keys()]), report)
    world.check('Whole streams', outcome.value !== 'ended' || values.length === plan.length, report)
    world.check('Nothing is left', !isRunning, `the generator still runs: ${report}`)
    // Closing aborts only the server's signals, and waits for each handler that has begun.
    const isSpared = beganBeforeClose && (plan.kind === 'upload' || plan.atSignal === 'never takes it')
    if (isHealthy && (!closing || isSpared)) world.check('Delivery', outcome.isFulfilled, report)
  }
  if (isHealthy) world.check('Honest endings', errors.length === 0, `${errors}`)

  const checkAccounts = (when) => {
    const { buffers, values, streams } = budget
    world.check('Idle accounts', !(buffers || values || streams), `${when}: ${[buffers, values, streams]}`)
  }
  checkAccounts('with its clients idle')
  closeServer()
  await world.calmDown([])
  checkAccounts('once it has closed')
}
