// Comes before each file of the project `without-zlib`, and shows the library a runtime that has no node:zlib, as a
// browser does. The tests themselves can still import it.

const { getBuiltinModule } = process
process.getBuiltinModule = (name) => (name === 'zlib' ? undefined : getBuiltinModule(name))
process.env.WITHOUT_ZLIB = '1'
