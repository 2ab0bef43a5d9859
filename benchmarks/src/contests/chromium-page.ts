// The part of `chromium.ts` that runs in the page.

import { compressing, flushedChunks } from '../flushing.ts'

export interface PageTask {
  values: unknown[]
  dictionary: number[] | undefined
  warmUpRounds: number
  rounds: number
}

/** For the default and then for fflate: all the bytes of one round, and the milliseconds of each timed round. */
export type PageResult = { wire: number[]; times: number[] }[]

export function race({ values, dictionary, warmUpRounds, rounds }: PageTask): PageResult {
  const bytes = dictionary && Uint8Array.from(dictionary)
  const layers = [compressing(bytes), compressing(bytes, 'fflate')]
  const results: PageResult = layers.map((layer) => ({
    wire: flushedChunks(layer, values).flatMap((chunk) => [...chunk]),
    times: [],
  }))
  for (let round = 0; round < warmUpRounds + rounds; round++) {
    for (const i of round % 2 === 0 ? [0, 1] : [1, 0]) {
      const start = performance.now()
      flushedChunks(layers[i], values)
      if (round >= warmUpRounds) results[i].times.push(performance.now() - start)
    }
  }
  return results
}
