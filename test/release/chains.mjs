// Holds the package in the folder that its first argument names to the law of chains. The second names a file of cases.
// It prints what went wrong with each that failed.

import { readFileSync } from 'node:fs'
import process from 'node:process'
import { pathToFileURL } from 'node:url'
import { checkChain } from '../support/chains/law.mjs'

const load = (entry) => import(pathToFileURL(`${process.argv[2]}/dist/${entry}.js`))
const library = { ...(await load('index')), ...(await load('node')) }

const failures = []
let chain
const fail = (error) => failures.push({ problem: error.message, ...chain })
process.on('uncaughtException', fail)

// A chain hangs if the event loop runs dry again and again. The first time can still bring an error that was held back.
let onIdle
process.on('beforeExit', () => onIdle && setImmediate(onIdle))
const hang = (turns) => new Promise((_, reject) => (onIdle = () => turns-- === 0 && reject(new Error('it hangs'))))

for (chain of JSON.parse(readFileSync(process.argv[3], 'utf8')))
  await Promise.race([checkChain(library, chain), hang(10)]).catch(fail)
onIdle = undefined
console.log(JSON.stringify(failures))
