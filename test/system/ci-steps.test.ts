import { expect, test } from 'vitest'
import { run } from '../support/programs.ts'

function runSteps(...steps) {
  const script = ['set -u', 'source .ci/steps', ...steps, 'report'].join('\n')
  const { status, stdout } = run(['bash', '-c', script], { env: { SEED: '42' } })
  const [output, report] = stdout.split('== Results\n')
  return { status, output, report: report.replace(/ +\d+:\d\d */g, ' TIME ').split('\n') }
}

test('a run whose steps pass succeeds', () => {
  expect(runSteps('step One true', 'step Two true')).toMatchObject({ status: 0 })
})

test('a run goes on after a failing step, names it with the seed, and fails', () => {
  const { status, output, report } = runSteps('step One false', "step 'Step two' echo 'went  on'")
  expect(output).toContain('went  on\n')
  expect(report).toEqual(['FAILED TIME One', 'passed TIME Step two', '1 of 2 steps failed in TIME , with SEED=42.', ''])
  expect(status).toBe(1)
})

test('a step can wait for a job that has already failed in the background', () => {
  expect(runSteps('(exit 3) &', 'job=$!', 'step One sleep 0.2', 'step Two wait $job')).toMatchObject({ status: 1 })
})
