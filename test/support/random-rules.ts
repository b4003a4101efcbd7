import { produce } from 'immer';

/** Gives a model some of: an exclusive group, a common cause group and cutset rules. */
export function decorated(project, { pick, chance, times, int }, { rules = true } = {}) {
  const events = Object.values(project.events).filter(({ type }) => type === 'basic');
  const ids = events.map(({ id }) => id);
  const test = (depth) => {
    if (depth > 0 && chance(0.6)) return { type: pick(['and', 'and', 'or']), of: times(2, 2, () => test(depth - 1)) };
    if (chance(0.08)) return { type: 'not', of: test(0) };
    if (chance(0.06)) return { type: 'sequence', pattern: `T${int(0, 1)}:${int(1, 3)}` };
    return { type: 'event', id: pick([...ids, ...ids, 'NEW']) };
  };
  return produce(project, (draft) => {
    const exclusive = chance(rules ? 0.35 : 1) ? ids.slice(0, int(2, 3)) : [];
    const shares = pick([
      [0.2, 0.3, 0.1],
      [0.25, 0.5, 0.25],
      [0, 0.41, 0.3],
      [0.011, 0.7, 0.13],
    ]);
    exclusive.forEach((id, index) => (draft.events[id].reliability.probability = shares[index]));
    if (exclusive.length > 0)
      draft.exclusiveGroups.XG = { id: 'XG', name: 'XG', members: chance(0.5) ? exclusive : exclusive.toReversed() };
    const common = ids.length - exclusive.length >= 2 && chance(0.2) ? ids.slice(-2) : [];
    const reliability = { type: 'fixed', probability: 0.29 };
    if (common.length > 0)
      draft.commonCauseGroups.CC = {
        id: 'CC',
        name: 'CC',
        type: 'beta-factor',
        members: common,
        reliability,
        factors: [0.21],
      };
    draft.events.NEW = { id: 'NEW', name: 'NEW', type: 'basic', reliability: { type: 'fixed', probability: 0.47 } };
    const conditioned = Object.values(project.boundarySets).flatMap(({ conditions }) =>
      conditions.map(({ target }) => target),
    );
    const addable = events
      .filter(
        (each) => each.reliability.probability > 0 && ![...exclusive, ...common, ...conditioned].includes(each.id),
      )
      .map(({ id }) => id);
    const action = () =>
      chance(0.5)
        ? { type: 'remove-event', id: pick(ids) }
        : { type: 'add-event', id: pick(['NEW', 'NEW', 'NEW', ...addable]) };
    const arm = () => ({ when: test(2), actions: chance(0.5) ? [{ type: 'remove-cutset' }] : times(1, 2, action) });
    if (rules)
      times(
        1,
        3,
        (order) =>
          (draft.cutsetRules[`R${order}`] = { id: `R${order}`, name: `R${order}`, order, arms: times(1, 2, arm) }),
      );
  });
}
