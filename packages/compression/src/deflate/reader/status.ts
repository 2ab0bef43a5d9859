/** How one step of reading went. A string is the cause of invalid data, in the words that zlib has for it. */
export type Status = number | string

/** The step is complete. */
export const PROGRESS: number = 0
/** It must be tried again with more input, or with more room for output. */
export const NEEDS_INPUT: number = 1
export const NEEDS_ROOM: number = 2
