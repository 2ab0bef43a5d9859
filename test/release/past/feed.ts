/** An async source that a program writes to. A write is answered when its input is taken. */
export function feed() {
  const queue = []
  let ending: { error?: unknown } | undefined
  let wake = () => {}

  async function* source() {
    for (let next = 0; ; ) {
      if (next < queue.length) {
        const [input, answer] = queue[next++]
        answer()
        yield input
      } else if (ending?.error) throw ending.error
      else if (ending) return
      else await new Promise((resolve) => (wake = resolve))
    }
  }

  function finish(error) {
    ending = { error }
    wake()
  }

  return {
    source: source(),
    write(input, answer) {
      queue.push([input, answer])
      wake()
    },
    end: () => finish(),
    abort: finish,
  }
}
