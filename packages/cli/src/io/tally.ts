/** How far a command has come. */
export interface Tally {
  /** The bytes of the input that it has read. */
  bytes: number
  messages: number
  /** For work that may stop before the end of its input: how near it is to that, from 0 to 1. */
  share: number
}
