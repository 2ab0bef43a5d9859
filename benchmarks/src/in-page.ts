// Checking and timing for the modules that run in a page, where there is nothing of Node's.

export interface Rounds {
  warmUpRounds: number
  rounds: number
}

/** The milliseconds of each round, by contestant. */
export type Times = Record<string, number[]>

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (char) => char.charCodeAt(0))
}

export function assertSame(name: string, found: Uint8Array, expected: Uint8Array): void {
  if (found.length !== expected.length || found.some((byte, i) => byte !== expected[i]))
    throw new Error(`${name} is wrong`)
}

/** Times each in turn, in an order that rotates from round to round. */
export async function time(
  contestants: Record<string, () => unknown>,
  { warmUpRounds, rounds }: Rounds,
): Promise<Times> {
  const names = Object.keys(contestants)
  const times: Times = Object.fromEntries(names.map((name) => [name, []]))
  for (let round = 0; round < warmUpRounds + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length]
      const start = performance.now()
      await contestants[name]()
      if (round >= warmUpRounds) times[name].push(performance.now() - start)
    }
  }
  return times
}
