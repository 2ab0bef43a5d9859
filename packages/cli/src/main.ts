#!/usr/bin/env node
import { printFault } from './io/output.ts'
import { createProgram } from './program.ts'

// A reader that has had enough, such as `head`, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printFault(error)
  process.exit(error.code === 'EPIPE' ? 0 : 1)
})

createProgram().parseAsync().catch(printFault)
