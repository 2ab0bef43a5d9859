// A peer can take nothing while our own code is running. So what has been queued in this turn of the event loop says
// nothing about how fast that peer reads.

import { afterBurst } from '@wirestack/core'

let turn: number = 0
let isEndDue: boolean = false

/** A number that stays the same until this turn is over. */
export function currentTurn(): number {
  if (!isEndDue) {
    isEndDue = true
    afterBurst(() => {
      isEndDue = false
      endTurn()
    })
  }
  return turn
}

/** For code that has waited for the operating system, which Node may allow without turning its loop. */
export function endTurn(): void {
  turn++
}
