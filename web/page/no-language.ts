// Stands in for @codemirror/language and @lezer/common in the bundle. The editor's commands import
// them to ask about a syntax tree, and ours is in Rust: these are their answers for plain text.
const leaf = { childBefore: (): null => null, childAfter: (): null => null };

export const syntaxTree = (): { resolveInner(): typeof leaf } => ({ resolveInner: () => leaf });
export const getIndentation = (): null => null;
export const getIndentUnit = (): number => 2;
export const indentString = (_: unknown, columns: number): string => " ".repeat(columns);
export const matchBrackets = (): null => null;
export const IndentContext: ObjectConstructor = Object;
// Only commands that are not bound use these.
export const indentUnit = undefined;
export const NodeProp = undefined;
