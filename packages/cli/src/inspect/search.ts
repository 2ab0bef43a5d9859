import { deviceGuesses, outerLayers, usualGuesses } from './guesses.ts'
import type { Guess, Probe } from './probe.ts'
import { compareScores, isCertain, isSound, scoreOf } from './score.ts'
import { type Capture, run } from './trial.ts'

/** Framers that read all that another does. Where both fit, what they add is unused, and no second reading. */
const EXTENDS: Record<string, string> = { 'grpc:gzip': 'grpc', 'grpc:deflate': 'grpc', 'lines:cr': 'lines' }

/** Probes a guess until it has `enough` good messages, or it is otherwise plain how it will score. */
export function sample(guess: Guess, capture: Capture, enough: number): Probe {
  return run(guess, capture, ({ good, bad, sizes }) => bad > good + 3 || good >= enough || sizes.total >= 4 << 20)
}

/** The guesses that fit the first `enough` messages best, in order of preference. */
export function search(capture: Capture, enough: number = 5000): Guess[] {
  const outers = outerLayers(capture)
  const tryAll = (guessesOf: typeof deviceGuesses): { guess: Guess; score: number[] }[] =>
    outers
      .flatMap((outer) => [...guessesOf(capture, outer)])
      .map((guess) => ({ guess, score: scoreOf(sample(guess, capture, enough)) }))
      .filter(({ score }) => score[0] > 0)

  let scored = tryAll(usualGuesses)
  if (!scored.some(({ score }) => isCertain(score))) scored.push(...tryAll(deviceGuesses))
  // A length behind a header that holds to the end shows another framer to be wrong, such as `grpc` for gRPC-Web.
  if (scored.some(({ guess, score }) => guess.hasHeader && isSound(score)))
    scored = scored.filter(({ guess, score }) => isSound(score) || guess.framer.startsWith('length-prefix'))
  scored.sort((a, b) => compareScores(a.score, b.score))
  const best = scored.filter(({ score }) => compareScores(score, scored[0].score) === 0).map(({ guess }) => guess)
  return best.filter(({ framer }) => !best.some((other) => other.framer === EXTENDS[framer]))
}
