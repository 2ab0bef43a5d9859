import type { Response } from './protocol.ts'

/** Where the answer to a request goes: straight out, or into its batch. */
export interface Answers {
  /** True if some answers that go with these are still to come. */
  readonly isGathering: boolean
  /** True if no further result will be used, so a request is not worth handling. */
  readonly isTooLarge: boolean
  /** Takes one request's answer as it is now, or none for a notification. */
  add(response: Response | undefined): void
  /**
   * The same, but it throws if the stack cannot write this answer. `onLost` is called if it is taken and then given up.
   * With a finite `maxBytes` it gives the answer's encoded size, and does not take one that is larger.
   */
  offer(response: Response, maxBytes: number, onLost: () => void): number
  /** The same, for a request that no handler will see. */
  refuse(response: Response): void
  /** Resolves once the answers so far are with the operating system. */
  flush(): Promise<void>
}
