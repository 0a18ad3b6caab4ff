// What a package exports, as the TypeScript compiler sees it.
import { dirname } from "node:path";
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

/** The exports of some entry points, which may be source or declaration files. */
export class Api {
  private readonly program: ts.Program;
  private readonly checker: ts.TypeChecker;

  constructor(files: readonly string[]) {
    this.program = ts.createProgram(files, {
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      customConditions: ["paleopix-source"],
      noLib: true,
      types: [],
    });
    this.checker = this.program.getTypeChecker();
  }

  /** The names of the exports that have no doc comment. */
  undocumented(file: string): string[] {
    return [...this.exportsOf(file)]
      .filter(([, symbol]) => symbol.getDocumentationComment(this.checker).length === 0)
      .map(([name]) => name);
  }

  /**
   * A line for each export of a declaration file, then one for each of the package's own types that they mention:
   * those are not exported, but changing one changes the API all the same.
   */
  report(file: string): string[] {
    const isOwn = (node: ts.Node): boolean => node.getSourceFile().fileName.startsWith(`${dirname(file)}/`);
    const exported = this.exportsOf(file);
    const names = new Map([...exported].map(([name, symbol]) => [symbol, name]));
    const reached = new Set(names.keys());
    const follow = (node: ts.Node): void => {
      const symbol = ts.isIdentifier(node) ? this.checker.getSymbolAtLocation(node) : undefined;
      const target = symbol && this.resolve(symbol);
      if (target?.declarations?.some((one) => isOwn(one) && isTopLevel(one))) reached.add(target);
      ts.forEachChild(node, follow);
    };
    for (const symbol of reached) symbol.declarations?.filter(isOwn).forEach(follow);

    const spell = (symbol: ts.Symbol): string =>
      symbol.declarations?.every(isOwn) ? symbol.declarations.map(oneLine).join(" ") : `{ ${symbol.name} }`;
    const renamed = (name: string, symbol: ts.Symbol): string => (name === symbol.name ? "" : ` // as ${name}`);
    const hidden = [...reached].filter((symbol) => !names.has(symbol));
    const deprecated = this.deprecatedExports(file);
    const marks = (symbol: ts.Symbol, name?: string): string => {
      if (name && deprecated.has(name)) return " // @deprecated";
      const members = symbol.declarations?.filter(isOwn).flatMap(deprecatedMembers) ?? [];
      return members.length > 0 ? ` // @deprecated: ${members.join(", ")}` : "";
    };
    return [
      ...[...exported].map(([name, symbol]) => `export ${spell(symbol)}${renamed(name, symbol)}${marks(symbol, name)}`),
      ...hidden.map((symbol) => spell(symbol) + marks(symbol)).sort(),
    ];
  }

  /** The mark may be on the declaration, or on any of the re-exports that lead to it. */
  private deprecatedExports(file: string): Set<string> {
    const isMarked = (symbol: ts.Symbol | undefined): boolean => {
      if (!symbol) return false;
      if (symbol.declarations?.every(isDeprecated)) return true;
      return Boolean(symbol.flags & ts.SymbolFlags.Alias) && isMarked(this.checker.getImmediateAliasedSymbol(symbol));
    };
    const marked = this.membersOf(file).filter(isMarked);
    return new Set(marked.map(({ name }) => name));
  }

  private membersOf(file: string): ts.Symbol[] {
    const source = this.program.getSourceFile(file);
    const module = source && this.checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${file} is missing or is not a module; build first`);
    return this.checker.getExportsOfModule(module);
  }

  /** In order of name. */
  private exportsOf(file: string): Map<string, ts.Symbol> {
    const members = this.membersOf(file).map((member) => [member.name, this.resolve(member)] as const);
    return new Map(members.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  /** Follows imports and re-exports. */
  private resolve(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}

const isDeprecated = (node: ts.Node): boolean => ts.getJSDocDeprecatedTag(node) !== undefined;

/** The names of the deprecated fields and methods anywhere inside a declaration. */
function deprecatedMembers(declaration: ts.Node): string[] {
  const names: string[] = [];
  const visit = (node: ts.Node): void => {
    const isMember = ts.isTypeElement(node) || ts.isClassElement(node);
    if (isMember && node.name && isDeprecated(node)) names.push(node.name.getText());
    ts.forEachChild(node, visit);
  };
  visit(declaration);
  return names;
}

function isTopLevel(node: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return !ts.isSourceFile(statement) && ts.isSourceFile(statement.parent);
}

/** Without comments, private members and the numbers that the bundler adds to clashing names. */
function oneLine(node: ts.Node): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return (ts.isVariableDeclaration(node) ? `const ${text};` : text)
    .replace(/^\s*(#private;|private (?!constructor)).*$/gm, "")
    .replace(/^(export )?(declare )?/, "")
    .replace(/(?<=\w)\$\d+/g, "")
    .replace(/\s+/g, " ");
}
