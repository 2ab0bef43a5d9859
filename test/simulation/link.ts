// TCP in memory: bounded buffers, arbitrary cuts, stalls and resets. Bytes move only when the simulation says so.

import { Duplex } from 'node:stream'

const reset = () => Object.assign(new Error('read ECONNRESET'), { code: 'ECONNRESET' })

export class LinkEnd extends Duplex {
  /** What this end has written and the other has not been given: chunks, and then 'fin' or 'reset'. */
  inFlight = []
  isStalled = false
  /** Every byte that it has been given, and that it has written. */
  arrived = []
  written = []
  writtenBytes = 0
  /** True if a byte that this end wrote was thrown away, or it was reset. */
  hasLost = false
  readAt = 0
  wroteAt = 0
  /** How long nothing had been read, or written, when it was destroyed. */
  stillFor = { read: 0, write: 0 }
  #wants = false
  #blocked = undefined
  #cuts = 0

  constructor(clock, { capacity, cuts }) {
    super({ allowHalfOpen: false, highWaterMark: 16384 })
    Object.assign(this, { clock, capacity, cuts })
    this.on('error', () => {})
  }

  _read() {
    this.#wants = true
  }

  _write(chunk, _encoding, done) {
    if (chunk.length === 0) return done()
    this.writtenBytes += chunk.length
    this.written.push(Buffer.from(chunk))
    this.inFlight.push(this.written.at(-1))
    this.#blocked = done
    this.#unblock()
  }

  _final(done) {
    this.inFlight.push('fin')
    done()
  }

  _destroy(error, done) {
    this.stillFor = { read: this.clock.now - this.readAt, write: this.clock.now - this.wroteAt }
    this.inFlight.push('fin')
    this.#blocked?.(error ?? new Error('write ECANCELED'))
    this.#blocked = undefined
    done(error)
  }

  resetAndDestroy() {
    if (!this.destroyed) this.inFlight.push('reset')
    return this.destroy()
  }

  /** The network resets this end, and loses what was on its way. */
  breakDown() {
    this.hasLost = true
    this.inFlight = []
    this.destroy(reset())
  }

  /** Moves one piece to the other end. False if nothing can move. */
  move() {
    const { peer } = this
    const [next] = this.inFlight
    if (next === undefined || this.isStalled) return false
    if (peer.destroyed && typeof next !== 'string') this.breakDown()
    else if (next === 'reset') {
      this.inFlight = []
      peer.breakDown()
    } else if (next === 'fin') {
      this.inFlight.shift()
      if (!peer.destroyed) peer.push(null)
    } else if (peer.#wants) {
      // Long writes are cut more coarsely, to keep a schedule short.
      const size = this.cuts[this.#cuts++ % this.cuts.length] * Math.ceil(next.length / 200) ** 2
      if (size < next.length) this.inFlight[0] = next.subarray(size)
      else this.inFlight.shift()
      peer.arrived.push(next.subarray(0, size))
      // What goes into the buffer of a paused stream is as hidden from its reader as what the system holds.
      if (!peer.isPaused()) peer.readAt = this.clock.now
      peer.#wants = false
      peer.#wants = peer.push(Buffer.from(next.subarray(0, size))) || peer.#wants
      this.#unblock()
    } else return false
    return true
  }

  #unblock() {
    const size = this.inFlight.reduce((sum, chunk) => sum + chunk.length, 0)
    const done = this.#blocked
    if (!done || size > this.capacity) return
    this.#blocked = undefined
    this.wroteAt = this.clock.now
    done()
  }
}

export function link(clock, shape, End = LinkEnd) {
  const ends = [new End(clock, shape), new End(clock, shape)]
  ;[ends[0].peer, ends[1].peer] = [ends[1], ends[0]]
  return ends
}
