// Holds the package in the folder that its first argument names to the law of chains. The second names a file of cases.
// It prints what went wrong with each that failed.

import { readFileSync } from 'node:fs'
import process from 'node:process'
import { pathToFileURL } from 'node:url'
import { isComposeLeftover } from '../support/chains/joints.mjs'
import { checkChain } from '../support/chains/law.mjs'

const load = (entry) => import(pathToFileURL(`${process.argv[2]}/dist/${entry}.js`))
const library = { ...(await load('index')), ...(await load('node')) }

const failures = []
let chain
const fail = (error) => failures.push({ problem: error.message, ...chain })
process.on('uncaughtException', (error) => isComposeLeftover(error) || fail(error))
for (chain of JSON.parse(readFileSync(process.argv[3], 'utf8'))) await checkChain(library, chain).catch(fail)
console.log(JSON.stringify(failures))
