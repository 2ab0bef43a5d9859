import { readFileSync } from 'node:fs'
import { printable } from '@wirestack/core'
import { Command, InvalidArgumentError, Option } from 'commander'
import { bench } from './bench/bench.ts'
import { parseLink } from './bench/link.ts'
import { decode } from './decode.ts'
import { encode } from './encode.ts'
import { inspect } from './inspect/inspect.ts'
import { type Address, parseAddress } from './tap/address.ts'
import { tap } from './tap/tap.ts'
import { train } from './train.ts'

const SPEC_HELP: string = 'a stack, such as json,deflate:gzip,length-prefix:u32le'
const SKIP_HELP: string = 'report each bad message and go on; the exit status is still 1'
const OUTPUT_HELP: string = 'write this file, which appears only at the end and may be the input'
const VALUES_HELP: string = 'JSON Lines or any other JSON; - or nothing for standard input'

function count(max: number, min: number = 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`)
  }
}

function pointer(text: string): string {
  if (/^(\/|$)/.test(text) && !/~([^01]|$)/.test(text)) return text
  throw new InvalidArgumentError('Give a JSON Pointer, such as /features or /pages/*/rows.')
}

function address(minPort: number): (text: string) => Address {
  return (text) => {
    const parsed = parseAddress(text)
    if (parsed && parsed.port >= minPort) return parsed
    throw new InvalidArgumentError(`Give a port from ${minPort} to 65535, as in 7000, localhost:7000 or [::1]:7000.`)
  }
}

/** Adds the flags of every command that reads JSON. */
function readingJson(command: Command): Command {
  return command
    .addOption(
      new Option('--input <form>', 'read a message from each line, each JSON value, or each item of an array').choices([
        'lines',
        'values',
        'array',
      ]),
    )
    .addOption(
      new Option('--items <pointer>', 'read the messages at this place in a document, such as /features')
        .argParser(pointer)
        .conflicts('input'),
    )
    .option('--skip-bad', SKIP_HELP)
}

/** The commands and their flags. */
export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'))
  const program = new Command('wirestack')
    .description('Encode, decode, watch, identify and benchmark streams of messages.')
    .version(version)
    .configureOutput({
      outputError: (text, write) =>
        write(
          `wirestack: ${printable(
            text
              .trim()
              .replace(/^error: /, '')
              .replaceAll('\n', ' '),
          )}\n`,
        ),
    })

  readingJson(program.command('bench'))
    .description('measure stacks on your messages, and recommend one')
    .argument('[file]', 'JSON Lines or any other JSON; - for standard input; nothing for a bundled sample')
    .option(
      '--stack <spec>',
      'measure this stack in place of the usual ones (repeatable)',
      (spec, specs: string[] = []) => [...specs, spec],
    )
    .addOption(
      new Option('--link <speed>', 'the link to advise for, such as 10mbit')
        .argParser(parseLink)
        .default(1e8, '100mbit'),
    )
    .option('--burst <n>', 'messages per flush', count(1_000_000), 1)
    .option('--json', 'print the results as JSON')
    .option('--html <file>', 'also write a report with a chart')
    .action(bench)

  readingJson(program.command('encode'))
    .description('turn JSON Lines into wire bytes')
    .argument('<spec>', SPEC_HELP)
    .argument('[file]', VALUES_HELP)
    .option('-o, --output <file>', OUTPUT_HELP)
    .option(
      '--threads <count>',
      'the most threads for deflate; 0 for none; by default it follows the cores',
      count(1024, 0),
    )
    .action(encode)

  program
    .command('decode')
    .description('turn wire bytes into JSON Lines')
    .argument('<spec>', SPEC_HELP)
    .argument('[file]', 'the wire bytes; - or nothing for standard input')
    .option('--skip-bad', SKIP_HELP)
    .option('-o, --output <file>', OUTPUT_HELP)
    .action(decode)

  program
    .command('inspect')
    .description('find the stack that decodes a capture, and its first fault')
    .argument('[file]', 'one direction of a connection, from its start; - or nothing for standard input')
    .option('--json', 'print the findings as JSON')
    .action(inspect)

  program
    .command('tap')
    .description('stand between a client and a server, and print their messages')
    .argument('[spec]', `${SPEC_HELP}; nothing to guess it`)
    .requiredOption('--listen <[host:]port>', 'where clients connect; loopback unless you name a host', address(0))
    .requiredOption('--to <[host:]port>', 'the server', address(1))
    .option('--receive <spec>', "the stack of the server's direction, if it differs")
    .option('--save <dir>', "keep each direction's bytes in this folder")
    .action(tap)

  readingJson(program.command('train'))
    .description('build a dictionary for per-message deflate')
    .argument('[file]', VALUES_HELP)
    .option('--size <bytes>', 'the largest dictionary to build', count(32768), 4096)
    .addOption(
      new Option('--codec <name>', 'the codec above deflate').choices(['json', 'cbor', 'text']).default('json'),
    )
    .option('-o, --output <file>', 'where to write it, in place of standard output')
    .action(train)

  return program
}
