// Runs the program that its arguments name, and prints what that gives. The process must then end by itself.

const { PROGRAMS } = await import(`./${process.argv[2]}`)
console.log(JSON.stringify(await PROGRAMS[process.argv[3]].run()))
