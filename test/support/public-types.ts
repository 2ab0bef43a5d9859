import ts from 'typescript'

export const ENTRIES = ['index', 'node', 'rpc', 'testing']

/** Every public export as TypeScript sees it. `pathOf` gives the file of an entry point. */
export function publicExports(pathOf, compilerOptions = { module: ts.ModuleKind.NodeNext }) {
  const program = ts.createProgram(ENTRIES.map(pathOf), {
    target: ts.ScriptTarget.ES2022,
    ...compilerOptions,
    strict: true,
  })
  const checker = program.getTypeChecker()
  const exports = ENTRIES.flatMap((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry)))).map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
      return {
        entry,
        name: exported.name,
        symbol,
        value: symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined,
        type: symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined,
      }
    }),
  )
  return { checker, exports }
}

/** The public properties of a type, less those that it inherits from Node's types or the language's. */
export function ownProperties(type) {
  const isOwn = (declaration) =>
    !/node_modules\/(@types|typescript|fast-check)\//.test(declaration.getSourceFile().fileName) &&
    !(declaration.name && ts.isPrivateIdentifier(declaration.name))
  return type.getProperties().filter(({ name, declarations }) => !name.startsWith('__@') && declarations?.some(isOwn))
}

export const isOptional = (property) => Boolean(property.flags & ts.SymbolFlags.Optional)
export const signaturesOf = (type) => [...type.getCallSignatures(), ...type.getConstructSignatures()]
