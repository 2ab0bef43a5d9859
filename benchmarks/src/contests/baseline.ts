// The rows about connections and adapters against another build of wirestack, such as the last release. They are never published.

import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { Contest, Contestant } from '../contest.ts'
import { burstOf, messagesOf } from '../workloads.ts'
import { ADAPTER_JOBS, type Adapters, THESE_ADAPTERS } from './adapters.ts'
import { type Build, channelBurst, channelPingPong, rpcCalls, THIS_BUILD } from './channels.ts'

/** The folder of a package that has been built. */
const FOLDER: string | undefined = process.env.BASELINE

function loadBaseline(): Build & Adapters {
  const load = createRequire(resolve(FOLDER as string, 'package.json'))
  return { ...load('./dist/index.js'), ...load('./dist/node.js'), ...load('./dist/rpc.js') }
}

function against(
  work: string,
  values: () => object[],
  entrant: (build: Build, values: object[]) => Contestant,
): Contest {
  return {
    work: `Baseline: ${work}`,
    target: 0.95,
    prepare() {
      const expected = values()
      return { ours: entrant(THIS_BUILD, expected), peers: { baseline: entrant(loadBaseline(), expected) }, expected }
    },
  }
}

const small = (count: number) => (): object[] => messagesOf('small').slice(0, count)

const ROWS: Contest[] = [
  ...['json,lines', 'json,lines,deflate', 'json,deflate,length-prefix'].flatMap((spec) => [
    ...(['small', 'medium'] as const).map((workload) =>
      against(
        `a burst of ${workload}, ${spec}`,
        () => burstOf(workload),
        (build, values) => channelBurst(build, spec, values),
      ),
    ),
    against(`ping-pong, ${spec}`, small(2000), (build, values) => channelPingPong(build, spec, values)),
  ]),
  ...[1, 100].map((inFlight) =>
    against(`RPC, ${inFlight} in flight`, small(inFlight === 1 ? 3000 : 10_000), (build, values) =>
      rpcCalls(build, 'json,content-length', values, inFlight),
    ),
  ),
  ...Object.entries(ADAPTER_JOBS).map(
    ([work, prepare]): Contest => ({
      work: `Baseline: ${work}`,
      target: 0.95,
      prepare() {
        const { entrant, ...field } = prepare()
        return { ...field, ours: entrant(THESE_ADAPTERS), peers: { baseline: entrant(loadBaseline()) } }
      },
    }),
  ),
]

export const BASELINE: Contest[] = FOLDER ? ROWS : []
