import {
  type DeclarationReflection,
  type ProjectReflection,
  type Reflection,
  ReflectionKind,
  type SomeType,
} from 'typedoc'

/** The members of an object type that is written in place, as the options of `decodeOne` are. */
function membersOf(type?: SomeType): DeclarationReflection[] {
  if (type?.type === 'intersection') return type.types.flatMap(membersOf)
  return (type?.type === 'reflection' && type.declaration.children) || []
}

/** The declaration, or each of its overloads, and all of their members. */
function partsOf(declaration: DeclarationReflection): Reflection[] {
  const { signatures = [], children = [] } = declaration
  const types = signatures.flatMap(({ parameters = [], type }) => [...parameters.map(({ type }) => type), type])
  if (declaration.kindOf(ReflectionKind.TypeAlias)) types.push(declaration.type)
  const inPlace = types.flatMap(membersOf)
  return [...(signatures.length > 0 ? signatures : [declaration]), ...[...children, ...inPlace].flatMap(partsOf)]
}

/**
 * Finds every entry point, export, overload and member that has no doc comment. TypeDoc's own check passes over the
 * members of a parameter, and asks for comments inside type arguments, as in `Layer<T, { value: 'stream' }>`.
 */
export function checkComments(project: ProjectReflection): string[] {
  return (project.children ?? [])
    .flatMap(partsOf)
    .filter((part) => !part.comment?.summary.length)
    .map((part) => `${part.getFriendlyFullName()} has no doc comment`)
}
