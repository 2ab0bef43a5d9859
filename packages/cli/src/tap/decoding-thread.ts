// Decoding has a thread of its own, so that a large or costly message holds up nobody's bytes.

import { isMainThread, type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads'
import { reason } from '@wirestack/core'
import { Direction } from './direction.ts'
import type { Entry } from './entries.ts'
import type { Precedent } from './guesser.ts'
import {
  type Action,
  IS_TOO_SLOW,
  type Origin,
  type Request,
  type Settings,
  SIDES,
  type Side,
  weightOf,
} from './traffic.ts'
import { Transcript } from './transcript.ts'

/** A direction that has not ended. */
interface Stream {
  direction: Direction
  /** That of its last bytes, which is that of the messages that they complete. */
  origin: Origin
}

export function startDecodingThread(settings: Settings): Worker {
  return new Worker(new URL(import.meta.url), { workerData: settings })
}

function serve(port: MessagePort, settings: Settings): void {
  const transcript = new Transcript(settings, (report) => port.postMessage(report))
  const streams = new Map<string, Stream>()
  const precedents: Record<Side, Precedent> = { client: {}, server: {} }

  function abandonIfTooSlow({ direction }: Stream): void {
    if (Atomics.exchange(settings.shared, IS_TOO_SLOW, 0)) direction.abandon('decoding it could not keep up')
  }

  /** Whatever goes wrong in one direction, the others are still shown. */
  function attempt({ direction }: Stream, action: (direction: Direction) => void): void {
    try {
      action(direction)
    } catch (error) {
      direction.abandon(`decoding it failed: ${reason(error)}`)
    }
  }

  function open(origin: Origin): void {
    function show(entry: Entry): void {
      transcript.add(stream.origin, entry)
      abandonIfTooSlow(stream)
    }
    const stream: Stream = {
      origin,
      direction: new Direction(settings.specs[origin.from], show, precedents[origin.from]),
    }
    streams.set(`${origin.connection} ${origin.from}`, stream)
  }

  function write(stream: Stream, origin: Origin, bytes: Uint8Array): void {
    stream.origin = origin
    attempt(stream, (direction) => direction.write(bytes))
    abandonIfTooSlow(stream)
  }

  function end(key: string, isCut: boolean): void {
    const stream = streams.get(key)
    if (!stream) return
    streams.delete(key)
    attempt(stream, (direction) => direction.end(isCut))
  }

  function follow(origin: Origin, action: Action): void {
    const key = `${origin.connection} ${origin.from}`
    if (action.type === 'data') write(streams.get(key) as Stream, origin, action.bytes)
    else if (action.type === 'pause') attempt(streams.get(key) as Stream, (direction) => direction.pause())
    else if (action.type === 'open') {
      for (const from of SIDES) open({ ...origin, from })
      transcript.add(origin, { event: 'open', address: action.address })
    } else if (action.type === 'end') {
      end(key, false)
      transcript.add(origin, { event: 'end' })
    } else {
      for (const side of SIDES) end(`${origin.connection} ${side}`, true)
      const isFailure = action.type === 'failure'
      transcript.add(origin, isFailure ? { error: { code: action.code, message: action.message } } : { event: 'reset' })
    }
  }

  port.on('message', (request: Request) => {
    if ('from' in request) follow({ time: request.time, connection: request.connection, from: request.from }, request)
    if (request.type === 'stop') for (const key of streams.keys()) end(key, true)
    transcript.resume(request.type === 'stop')
    transcript.flush(weightOf(request))
    if (request.type === 'stop') port.close()
  })
}

if (!isMainThread) serve(parentPort as MessagePort, workerData)
