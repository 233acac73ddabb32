/** One s-expression as nested lists. Quoted strings lose their quotes and escapes. */
export function readKicad(text: string) {
  const stack = [[]];
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[()]|[^\s()]+/g)) {
    if (token === "(") stack.push([]);
    else if (token === ")") stack.at(-2).push(stack.pop());
    else if (token[0] !== '"') stack.at(-1).push(Number.isNaN(Number(token)) ? token : Number(token));
    else stack.at(-1).push(JSON.parse(token));
  }
  if (stack.length !== 1 || stack[0].length !== 1) throw new Error("This is not one s-expression.");
  return stack[0][0];
}

export const all = (node, kind) => node.filter((child) => Array.isArray(child) && child[0] === kind);

/** The values of the first child of this kind. */
export const one = (node, kind) => all(node, kind)[0].slice(1);
