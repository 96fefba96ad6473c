/** A recursive computation: `yield` a sub-computation where a plain function would call itself. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs a recursive computation on the heap, so that its depth cannot overflow the stack. */
export function unwind<T>(computation: Recursion<T>): T {
  const pending = [computation];
  let value = undefined as T;
  while (pending.length > 0) {
    const step = pending[pending.length - 1].next(value);
    if (step.done) {
      pending.pop();
      value = step.value;
    } else {
      pending.push(step.value);
    }
  }
  return value;
}

/** The nodes of a tree, each before its children, left to right. */
export function preorder<N>(root: N, children: (node: N) => readonly N[]): N[] {
  const nodes: N[] = [];
  const pending = [root];
  while (pending.length > 0) {
    const node = pending.pop() as N;
    nodes.push(node);
    const below = children(node);
    for (let i = below.length - 1; i >= 0; i--) pending.push(below[i]);
  }
  return nodes;
}

/** Computes a value for each node of a tree from those of its children. */
export function foldTree<N, T>(root: N, children: (node: N) => readonly N[], combine: (node: N, below: T[]) => T): T {
  function* visit(node: N): Recursion<T> {
    const below: T[] = [];
    for (const child of children(node)) below.push(yield visit(child));
    return combine(node, below);
  }
  return unwind(visit(root));
}
