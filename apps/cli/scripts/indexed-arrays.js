// `for...of` and `[a, b] = ...` step an iterator. Until V8 has optimised a function, that takes several times as long as
// indexing, and most of a batch of small files runs before then. So where the types show an array, the build indexes.
import ts from "typescript";

const TYPED_ARRAY = /^(Uint|Int|Float)\d+(Clamped)?Array$/;

function isIndexable(type, checker) {
  if (type.isUnion()) return type.types.every((member) => isIndexable(member, checker));
  return checker.isArrayType(type) || checker.isTupleType(type) || TYPED_ARRAY.test(type.symbol?.name ?? "");
}

const isPlainLoop = (node) =>
  ts.isForOfStatement(node) && !node.awaitModifier && ts.isVariableDeclarationList(node.initializer);
const isPlainPattern = (node) => ts.isArrayBindingPattern(node) && !node.elements.some((item) => item.dotDotDotToken);

function indexedLoop({ initializer, expression, statement, pos }, textOf) {
  const list = `list$${pos}`;
  const at = `at$${pos}`;
  const header = `for (let ${list} = ${textOf(expression)}, ${at} = 0; ${at} < ${list}.length; ${at}++)`;
  return `${header} { ${textOf(initializer)} = ${list}[${at}]; ${textOf(statement)} }`;
}

function indexedPattern({ elements }, textOf) {
  const properties = elements.flatMap((item, index) =>
    ts.isOmittedExpression(item) ? [] : `${index}: ${textOf(item)}`,
  );
  return `{ ${properties.join(", ")} }`;
}

function rewritten(file, checker) {
  const isArray = (node) => isIndexable(checker.getTypeAtLocation(node), checker);
  function textOf(node) {
    if (isPlainLoop(node) && isArray(node.expression)) return indexedLoop(node, textOf);
    if (isPlainPattern(node) && isArray(node)) return indexedPattern(node, textOf);
    let text = "";
    let done = node === file ? 0 : node.getStart(file);
    node.forEachChild((child) => {
      text += file.text.slice(done, child.getStart(file)) + textOf(child);
      done = child.end;
    });
    return text + file.text.slice(done, node.end);
  }
  return textOf(file);
}

/** A bundler plug-in that rewrites `entry`, an absolute path, and all the TypeScript that it imports. */
export function indexedArrays(entry) {
  const program = ts.createProgram([entry], {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    customConditions: ["paleopix-source"],
    strict: true,
  });
  return {
    name: "indexed-arrays",
    load(path) {
      const file = program.getSourceFile(path);
      return file && rewritten(file, program.getTypeChecker());
    },
  };
}
