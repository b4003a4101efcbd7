import { withRoom } from '../diagrams/arrays';
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';

/** Replaces each module in a family by its own cutsets. A module's variables must follow its level at once. */
export class ModuleExpansion {
  /** By node: what it becomes, plus one. */
  private expanded = Int32Array.of(NONE + 1, UNIT + 1);
  /** By level: a module's cutsets with all inner modules replaced, and their nodes, children first. */
  private readonly modules = new Map<number, { family: Family; nodes?: Family[] }>();
  private copies = new Int32Array(2);

  /** `cutsetsOf` gives nothing for the level of a plain variable. */
  constructor(
    private readonly zbdd: Zbdd,
    private readonly cutsetsOf: (level: number) => Family | undefined,
  ) {}

  of(family: Family): Family {
    const { zbdd, modules } = this;
    const done = (node: Family): boolean => this.expanded[node] > 0;
    const wanted = new Map([[-1, family]]);
    for (const each of wanted.values()) {
      for (const node of zbdd.nodesOf(each, done)) {
        const level = zbdd.level(node);
        const cutsets = modules.has(level) || wanted.has(level) ? undefined : this.cutsetsOf(level);
        if (cutsets !== undefined) wanted.set(level, cutsets);
      }
    }
    // Inner modules lie lower, so they are ready first, and no nesting needs recursion.
    for (const [level, each] of [...wanted].toSorted(([a], [b]) => b - a)) {
      const nodes = zbdd.nodesOf(each, done);
      const expanded = (this.expanded = withRoom(this.expanded, zbdd.table.size));
      for (const node of nodes) {
        expanded[node] =
          this.replace(zbdd.level(node), expanded[zbdd.low(node)] - 1, expanded[zbdd.high(node)] - 1) + 1;
      }
      if (level >= 0) modules.set(level, { family: expanded[each] - 1 });
    }
    return this.expanded[family] - 1;
  }

  private replace(level: number, low: Family, high: Family): Family {
    const { zbdd } = this;
    const module = this.modules.get(level);
    if (!module) return zbdd.node(level, low, high);
    const { family } = module;
    if (high === NONE || family === NONE) return low;
    if (high === UNIT) return zbdd.union(family, low);
    const nodes = (module.nodes ??= zbdd.nodesOf(family));
    const copies = (this.copies = withRoom(this.copies, family + 1));
    copies[UNIT] = high;
    for (const node of nodes)
      copies[node] = zbdd.node(zbdd.level(node), copies[zbdd.low(node)], copies[zbdd.high(node)]);
    return zbdd.union(copies[family], low);
  }
}
