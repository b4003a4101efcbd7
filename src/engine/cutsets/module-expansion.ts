import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';

/** Replaces each module in a family by its cutsets. A module's variables must have the levels just below its own. */
export class ModuleExpansion {
  /** The expanded family of each node, plus 1, so that 0 means "not expanded yet". */
  private expanded = Int32Array.of(NONE + 1, UNIT + 1);
  /** For each module's level, its fully expanded cutsets and their nodes, children first. */
  private readonly modules: ({ family: Family; nodes?: Family[] } | undefined)[] = [];
  /** Marks the levels that are known not to be modules. */
  private readonly plain: boolean[] = [];
  private copies = new Int32Array(2);

  /** `cutsetsOf` returns the cutsets of the module at a level, or undefined for a plain variable. */
  constructor(
    private readonly zbdd: Zbdd,
    private readonly cutsetsOf: (level: number) => Family | undefined,
  ) {}

  of(family: Family): Family {
    const { zbdd, modules, plain } = this;
    const ensureRoom = (): Int32Array => (this.expanded = zbdd.table.memory.withRoom(this.expanded, zbdd.table.size));
    // The families to expand, by the level of their module, or −1 for `family` itself. The loop adds to this map.
    const wanted = new Map([[-1, family]]);
    const nodesAt = new Map<number, Family[]>();
    for (const [moduleLevel, each] of wanted) {
      const nodes = zbdd.nodesOf(each, ensureRoom());
      nodesAt.set(moduleLevel, nodes);
      for (const node of nodes) {
        const level = zbdd.level(node);
        if (modules[level] !== undefined || plain[level]) continue;
        const cutsets = wanted.get(level) ?? this.cutsetsOf(level);
        if (cutsets === undefined) plain[level] = true;
        else wanted.set(level, cutsets);
      }
    }
    // Inner modules lie lower, so they are ready first, and no nesting needs recursion.
    for (const [level, each] of [...wanted].toSorted(([a], [b]) => b - a)) {
      const expanded = ensureRoom();
      for (const node of nodesAt.get(level)!) {
        expanded[node] =
          this.replace(zbdd.level(node), expanded[zbdd.low(node)] - 1, expanded[zbdd.high(node)] - 1) + 1;
      }
      if (level >= 0) modules[level] = { family: expanded[each] - 1 };
    }
    return this.expanded[family] - 1;
  }

  private replace(level: number, low: Family, high: Family): Family {
    const { zbdd } = this;
    const module = this.modules[level];
    if (!module) return zbdd.node(level, low, high);
    const { family } = module;
    if (high === NONE || family === NONE) return low;
    if (high === UNIT) return zbdd.union(family, low);
    // Join each cutset of the module with each set of `high`, by copying its diagram with `high` in place of UNIT.
    const nodes = (module.nodes ??= zbdd.nodesOf(family));
    const copies = (this.copies = zbdd.table.memory.withRoom(this.copies, family + 1));
    copies[UNIT] = high;
    for (const node of nodes)
      copies[node] = zbdd.node(zbdd.level(node), copies[zbdd.low(node)], copies[zbdd.high(node)]);
    return zbdd.union(copies[family], low);
  }
}
