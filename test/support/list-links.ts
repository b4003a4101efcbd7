// The list modes of the method, read literally and by brute force, on top of the truth table.
import { all, any, holds, minimal, products, TruthTable, whole } from './truth-table';

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

const byChoices = (paths) => grouped(paths, (path) => path.choices.map((choice) => choice.fork + choice.label).join());

/** For trees T0, T1 and so on, of which IE starts the first and each L1, L2 continues those before it. */
export class ListLinks extends TruthTable {
  constructor(project, mode) {
    // Without links, the truth table follows one tree at a time.
    super({ ...project, initiatingEvents: {} });
    this.initiators = project.initiatingEvents;
    this.mode = mode;
  }

  /** Every path of the first `count` trees, under a case. */
  pathsUnder(analysisCase, count = Infinity) {
    const boundary = this.within({}, analysisCase?.boundarySet);
    const paths = this.paths(this.initiators.IE, { parts: [], choices: [], boundary });
    for (let index = 1; index < count && this.initiators[`L${index}`]; index++) {
      const initiator = this.initiators[`L${index}`];
      const own = this.project.cases[initiator.links[0].input];
      const ending = this.pathsUnder(own, index).filter(({ consequences }) => consequences.includes(`TO${index}`));
      for (const group of byChoices(ending)) {
        const settings = this.settingsOf(own);
        const temporal = this.mode === 'temporal';
        const list = this.addCutsets(
          { rareEvent: 0, mcub: 0, cutsets: [] },
          this.setsOf(group, settings.success, temporal),
          this.factorOf(group),
          [],
          settings,
        );
        // Inside two negations, the input's logic must hold but adds no event.
        const parts = temporal ? [{ failure: { not: { not: this.formulaOf(group, settings.success) } } }] : [];
        paths.push(...this.paths(initiator, { parts, list, choices: group[0].choices, boundary }));
      }
    }
    return paths;
  }

  settingsOf(analysisCase) {
    return { success: 'exact', ...this.project.settings, ...analysisCase?.settings };
  }

  factorOf([{ choices }]) {
    return choices.reduce((product, { fraction }) => product * fraction, this.initiators.IE.frequency);
  }

  formulaOf(paths, success) {
    return any(
      paths.map((path) => (success === 'ignore' ? all(path.parts.flatMap((part) => part.failure ?? [])) : whole(path))),
    );
  }

  setsOf(paths, success, everyProduct = false) {
    const sets = grouped(paths, (path) => path.list).flatMap((same) => {
      const [formula, list] = [this.formulaOf(same, success), same[0].list ?? [0]];
      const onFunction = success === 'exact' && !everyProduct && !(same[0].list && this.mode === 'temporal');
      const candidates = onFunction
        ? this.rows.filter((row) => list.some((set) => (row & set) === set))
        : list.flatMap((set) => products(formula).map((product) => set | product));
      return candidates.filter((set) => holds(formula, set));
    });
    return everyProduct ? [...new Set(sets)] : minimal(sets);
  }

  listResult(paths, analysisCase) {
    const [result, settings] = [{ rareEvent: 0, mcub: 0, cutsets: [] }, this.settingsOf(analysisCase)];
    for (const group of byChoices(paths))
      this.addCutsets(result, this.setsOf(group, settings.success), this.factorOf(group), group[0].choices, settings);
    return result;
  }
}
