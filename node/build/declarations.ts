/**
 * The declarations of a module's exports, as one file that imports nothing.
 *
 * Bundled `.d.ts` files would carry the config's whole zod schema, and make users install zod. So
 * each type is written out as the checker resolves it, with its comments.
 *
 * @module
 */
import ts from "typescript";

/** Stands for graphology's class, so that a program that uses no graphology need not install it. */
const GRAPHOLOGY = `/** A graphology graph. */
interface AbstractGraph { readonly order: number; export(): object; }`;

class Writer {
  readonly #checker: ts.TypeChecker;
  readonly #exports: ts.Symbol[];
  /** The exported types, which are referred to by name. */
  readonly #names = new Map<ts.Type, string>();

  constructor(private readonly program: ts.Program, entry: string) {
    const checker = this.#checker = program.getTypeChecker();
    this.#exports = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)
      .map((one) => one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one)
      .sort((a, b) => a.name < b.name ? -1 : 1);
    for (const symbol of this.#exports.filter(({ flags }) => flags & ts.SymbolFlags.Type)) {
      this.#names.set(checker.getDeclaredTypeOfSymbol(symbol), symbol.name);
    }
  }

  file(): string {
    const declarations = this.#exports.map((one) => comment(one) + this.#declaration(one));
    return [...declarations, GRAPHOLOGY, "export {};"].join("\n\n");
  }

  #declaration(symbol: ts.Symbol): string {
    const { name, flags } = symbol;
    if (flags & ts.SymbolFlags.Function) {
      return this.#checker.getTypeOfSymbol(symbol).getCallSignatures()
        .map((one) => `export function ${name}${this.#signature(one, ":")};`).join("\n");
    }
    if (!(flags & ts.SymbolFlags.Type)) {
      return `export const ${name}: ${this.#type(this.#checker.getTypeOfSymbol(symbol))};`;
    }
    const type = this.#checker.getDeclaredTypeOfSymbol(symbol);
    if (flags & ts.SymbolFlags.Class) {
      const own = type.getProperties().filter((member) => !this.#isBuiltIn(member));
      const bases = type.getBaseTypes()!.map((base) => `extends ${this.#type(base)}`);
      return `export class ${name} ${bases} {\n${own.map((one) => this.#member(one)).join("\n")}}`;
    }
    return flags & ts.SymbolFlags.Interface
      ? `export interface ${name} ${this.#shape(type)}`
      : `export type ${name} = ${this.#shape(type)};`;
  }

  #isBuiltIn(symbol?: ts.Symbol): boolean {
    const file = symbol?.declarations?.[0]?.getSourceFile();
    return file !== undefined && this.program.isSourceFileDefaultLibrary(file);
  }

  #type(type: ts.Type): string {
    return this.#names.get(type) ?? this.#shape(type);
  }

  #shape(type: ts.Type): string {
    const checker = this.#checker;
    if (type.flags & ts.TypeFlags.Any) throw new Error("An export has a type that is any.");
    if (type.isUnion()) return this.#union(type.types);
    if (!type.isIntersection() && !(type.flags & ts.TypeFlags.Object)) {
      return checker.typeToString(type);
    }
    const name = type.symbol?.name;
    if (name === "AbstractGraph") return name;
    const given = () => checker.getTypeArguments(type as ts.TypeReference);
    if (checker.isTupleType(type)) {
      const { readonly } = (type as ts.TupleTypeReference).target;
      return `${readonly ? "readonly " : ""}[${given().map((one) => this.#type(one))}]`;
    }
    if (this.#isBuiltIn(type.symbol) && type.symbol.flags & ts.SymbolFlags.Interface) {
      // A typed array's buffer is left to its default, which TypeScript before 5.7 requires.
      const inner = given().filter((one) => one.aliasSymbol?.name !== "ArrayBufferLike");
      return inner.length > 0 ? `${name}<${inner.map((one) => this.#type(one))}>` : name;
    }
    const [signature] = type.getCallSignatures();
    if (signature) return `(${this.#signature(signature, "=>")})`;
    const indexes = checker.getIndexInfosOfType(type).map(({ isReadonly, keyType, type }) =>
      `${isReadonly ? "readonly " : ""}[key: ${this.#type(keyType)}]: ${this.#type(type)};`
    );
    const members = type.getProperties().map((member) => this.#member(member));
    return `{\n${[...indexes, ...members].join("\n")}}`;
  }

  #union(types: readonly ts.Type[]): string {
    const named = [...this.#names].find(([one]) =>
      one.isUnion() && one.types.length === types.length &&
      one.types.every((part) => types.includes(part)) && one.types !== types
    );
    if (named) return named[1];
    const parts = new Set(types.map((one) => this.#type(one)));
    if (parts.has("true") && parts.delete("false")) parts.add("boolean").delete("true");
    return [...parts].sort().join(" | ");
  }

  /** A property's or a parameter's name and type. */
  #binding(symbol: ts.Symbol, name: string, isOptional: boolean): string {
    const type = this.#checker.getTypeOfSymbol(symbol);
    if (!isOptional) return `${name}: ${this.#type(type)}`;
    if (!type.isUnion()) return `${name}?: ${this.#type(type)}`;
    return `${name}?: ${
      this.#union(type.types.filter((t) => !(t.flags & ts.TypeFlags.Undefined)))
    }`;
  }

  #member(symbol: ts.Symbol): string {
    const [declared] = symbol.declarations ?? [];
    const isReadonly = declared &&
      ts.getCombinedModifierFlags(declared) & ts.ModifierFlags.Readonly;
    const isOptional = Boolean(symbol.flags & ts.SymbolFlags.Optional);
    const name = /^\w+$/.test(symbol.name) ? symbol.name : JSON.stringify(symbol.name);
    const binding = this.#binding(symbol, name, isOptional);
    return `${comment(symbol)}${isReadonly ? "readonly " : ""}${binding};`;
  }

  #signature(signature: ts.Signature, arrow: string): string {
    const parameters = signature.parameters.map((symbol) => {
      const declared = symbol.valueDeclaration as ts.ParameterDeclaration;
      const name = ts.isIdentifier(declared.name) ? symbol.name : declared.type!.getText();
      const isOptional = this.#checker.isOptionalParameter(declared);
      return this.#binding(symbol, name.replace(/^./, (c) => c.toLowerCase()), isOptional);
    });
    return `(${parameters}) ${arrow} ${this.#type(signature.getReturnType())}`;
  }
}

function comment({ declarations: [declared] = [] }: ts.Symbol): string {
  const found = declared && ts.getJSDocCommentsAndTags(declared).findLast(ts.isJSDoc);
  return found ? `${found.getText()}\n` : "";
}

/** @param packages the folder of each npm package that the exports' types are made from */
export function declarationsOf(entry: string, packages: Record<string, string[]>): string {
  const program = ts.createProgram([entry], {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    types: [],
    paths: packages,
  });
  return new Writer(program, entry).file();
}
