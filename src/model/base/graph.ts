// Walks over directed graphs. They keep their own stack, since a model can be deeper than a worker's call stack.

/**
 * Calls `finish` on every node from `root` down, children first, and skips nodes that are `done`. `finish` must
 * make its node done. At the first cycle, it stops and returns that cycle, with its first node repeated at the end.
 */
export function visitBottomUp<T>(
  root: T,
  childrenOf: (node: T) => readonly T[],
  done: (node: T) => boolean,
  finish: (node: T) => void,
): T[] | undefined {
  if (done(root)) return undefined;
  const stack = [{ node: root, children: childrenOf(root), next: 0 }];
  const open = new Set([root]);
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.next === top.children.length) {
      finish(top.node);
      open.delete(top.node);
      stack.pop();
      continue;
    }
    const child = top.children[top.next++];
    if (done(child)) continue;
    if (open.has(child)) {
      const path = stack.map((frame) => frame.node);
      return [...path.slice(path.indexOf(child)), child];
    }
    open.add(child);
    stack.push({ node: child, children: childrenOf(child), next: 0 });
  }
  return undefined;
}

/** Every node that `roots` lead to, children first. If there is a cycle, the order is incomplete. */
export function bottomUp<T>(roots: Iterable<T>, childrenOf: (node: T) => readonly T[]): { order: T[]; cycle?: T[] } {
  const seen = new Set<T>();
  const [done, finish] = [(node: T) => seen.has(node), (node: T) => seen.add(node)];
  for (const root of roots) {
    const cycle = visitBottomUp(root, childrenOf, done, finish);
    if (cycle) return { order: [...seen], cycle };
  }
  return { order: [...seen] };
}

/** The roots and every node that they lead to. Cycles are allowed. */
export function reachable<T>(roots: Iterable<T>, childrenOf: (node: T) => readonly T[]): Set<T> {
  const seen = new Set(roots);
  // The loop also visits the nodes that are added while it runs.
  for (const node of seen) for (const child of childrenOf(node)) seen.add(child);
  return seen;
}
