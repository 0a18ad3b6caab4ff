// Compiles the declarations of a release's API report against today's packages.
import ts from "typescript";

/** The report of one entry point, parsed. */
export interface Report {
  /** What the entry point is imported as. */
  readonly name: string;
  readonly source: ts.SourceFile;
}

type Declaration = ts.NamedDeclaration & { readonly name: ts.Identifier };

const HELPERS = `
declare function fits<Wanted>(value: Wanted): void;
type Gone<Released, Today> = Released extends unknown ? ([Extract<Today, Released>] extends [never] ? Released : never) : never;`;

/** Splits a package's report at the comment that opens each entry point. */
export function parseReports(text: string): Report[] {
  return text.split(/^(?=\/\/ )/m).map((part) => {
    const name = part.slice("// ".length, part.indexOf("\n"));
    return { name, source: ts.createSourceFile(name, part, ts.ScriptTarget.Latest, true) };
  });
}

function declarationsOf(statement: ts.Statement): readonly Declaration[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations as readonly Declaration[];
  if (!ts.isExportDeclaration(statement)) return [statement as ts.Node as Declaration];
  return (statement.exportClause as ts.NamedExports).elements as readonly Declaration[];
}

const isExported = (statement: ts.Statement): boolean => statement.getText().startsWith("export ");

const namesIn = (statements: readonly ts.Statement[]): string[] =>
  statements.flatMap(declarationsOf).map(({ name }) => name.text);

const exportedNames = ({ source }: Report): string[] => namesIn(source.statements.filter(isExported));

/** The names of the types that a program may build itself, because a released function takes them. */
function inputTypes(reports: readonly Report[]): Set<string> {
  const statements = reports.flatMap(({ source }) => [...source.statements]);
  const inputs = new Set<string>();
  const collect = (node: ts.Node, isInput: boolean): void => {
    if (isInput && ts.isIdentifier(node)) inputs.add(node.text);
    ts.forEachChild(node, (child) => collect(child, isInput || ts.isParameter(node)));
  };
  for (const statement of statements) collect(statement, false);
  for (const name of inputs) {
    for (const statement of statements) {
      const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
      if (isType && statement.name.text === name) collect(statement, true);
    }
  }
  return inputs;
}

/** Code that compiles only if today's export can stand in for the released one. */
function assertionFor(declaration: Declaration, inputs: ReadonlySet<string>): string {
  const name = declaration.name.text;
  if (ts.isExportSpecifier(declaration)) return "";
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isTypeAliasDeclaration(declaration)) {
    return `fits<typeof Released_${name}>(${name});`;
  }

  const parameters = declaration.typeParameters ?? [];
  const list = (items: string[]): string => (items.length > 0 ? `<${items.join(", ")}>` : "");
  const today = name + list(parameters.map((parameter) => parameter.name.text));
  const released = `Released_${today}`;
  const isUnion = ts.isTypeAliasDeclaration(declaration) && ts.isUnionTypeNode(declaration.type);
  // A union may gain members. Anything else must keep its fields, and give what it gave.
  const checks = isUnion
    ? [`fits<never>(null! as Gone<${released}, ${today}>);`]
    : [`fits<${released}>(null! as ${today});`, `fits<keyof ${today}>(null! as keyof ${released});`];
  if (inputs.has(name)) checks.push(`fits<${today}>(null! as ${released});`);
  return `void function ${list(parameters.map((parameter) => parameter.getText()))}() { ${checks.join(" ")} };`;
}

/** A statement of a report as one that compiles. An export is renamed, so that its own name means today's. */
function restate(statement: ts.Statement): string {
  if (ts.isExportDeclaration(statement)) return "";
  if (!isExported(statement)) return `declare ${statement.getText()}`;
  const text = statement.getText();
  const nameAt = declarationsOf(statement)[0].name.getStart() - statement.getStart();
  return `export declare ${text.slice("export ".length, nameAt)}Released_${text.slice(nameAt)}`;
}

/**
 * A module that compiles only while a program written against `report` does. `neighbours` are the reports of the
 * packages whose types it may mention.
 */
export function compatibilityProgram(report: Report, neighbours: readonly Report[]): string {
  // A subpath's report repeats the types that it shares with its package's root. Those mean today's too.
  const root = neighbours.find(({ name }) => report.name.startsWith(`${name}/`));
  const shared = new Set(root && exportedNames(root));
  const statements = report.source.statements.filter((one) => isExported(one) || !shared.has(namesIn([one])[0]));
  const lines = [...new Set(exportedNames(report))].map((name) => `import { ${name} } from "${report.name}";`);
  const known = new Set(namesIn(statements));
  const mentioned = new Set(report.source.text.match(/\w+/g));
  for (const neighbour of neighbours) {
    for (const name of exportedNames(neighbour)) {
      if (mentioned.has(name) && !known.has(name)) lines.push(`import { ${name} } from "${neighbour.name}";`);
      known.add(name);
    }
  }

  const inputs = inputTypes([report]);
  const assertions = statements.filter(isExported).flatMap(declarationsOf);
  return [...lines, HELPERS, ...statements.map(restate), ...assertions.map((one) => assertionFor(one, inputs))].join(
    "\n",
  );
}

/** The compiler's complaints about each program, with the line at fault. `paths` gives each entry point's file. */
export function compileErrors(files: readonly string[], paths: Record<string, string[]>): string[][] {
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ES2023,
    customConditions: ["paleopix-source"],
    strict: true,
    types: [],
    paths,
  });
  return files.map((file) => {
    const source = program.getSourceFile(file) as ts.SourceFile;
    const lines = source.text.split("\n");
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((error) => {
      const { line } = source.getLineAndCharacterOfPosition(error.start ?? 0);
      return `${ts.flattenDiagnosticMessageText(error.messageText, "\n")}\nin: ${lines[line]}`;
    });
  });
}
