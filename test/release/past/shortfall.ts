// What "at least as much" means.

/** These may only be higher than in the past. */
const COUNTS = ['right', 'writesWithRoom', 'writesAnswered', 'writesAccepted']

/** These may come sooner than in the past, but not later, and may not differ. */
const OUTCOMES = ['readerOutcome', 'writerOutcome']

/** Says where today's trace first falls short of the past's, if it does. A trace stays at its last state. */
export function shortfall(past, today) {
  for (let turn = 0; turn < Math.max(past.length, today.length); turn++) {
    const [was, is] = [past, today].map((trace) => trace[turn] ?? trace.at(-1))
    const worse = [
      ...COUNTS.filter((name) => is[name] < was[name]),
      ...OUTCOMES.filter((name) => was[name] !== null && is[name] !== was[name]),
      ...(is.wrong > past.at(-1).wrong ? ['wrong'] : []),
    ]
    if (worse.length > 0)
      return `after turn ${turn + 1}, ${worse.map((name) => `${name} is ${is[name]} and was ${was[name]}`).join('; ')}`
  }
}
