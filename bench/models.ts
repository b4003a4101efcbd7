// Made-up models of a given size, as Open-PSA text. The browser tests use them too.

/** Park and Miller's generator: the same whole numbers below `bound` on every machine. */
export function seeded(seed: number): (bound: number) => number {
  return (bound) => (seed = (seed * 48_271) % 2_147_483_647) % bound;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

function gate(name: string, type: string, inputs: string[]): string {
  const references = [...new Set(inputs)].map((input) => `<event name="${input}"/>`).join('');
  return `<define-gate name="${name}"><${type}>${references}</${type}></define-gate>`;
}

function model(gates: string[], events: number, probability: (event: number) => number, more = ''): string {
  const data = range(events).map(
    (i) => `<define-basic-event name="E${i}"><float value="${probability(i)}"/></define-basic-event>`,
  );
  const tree = gates.length > 0 ? `<define-fault-tree name="TREE">\n${gates.join('\n')}\n</define-fault-tree>` : '';
  return `<opsa-mef>${more}${tree}<model-data>\n${data.join('\n')}\n</model-data></opsa-mef>\n`;
}

/** Random triples have no good variable order, so this runs until it is cancelled or out of nodes. */
export function endlessTree(): string {
  const next = seeded(7);
  const terms = range(500).map((i) =>
    gate(
      `G${i}`,
      'and',
      [0, 1, 2].map((third) => `E${next(70) * 3 + third}`),
    ),
  );
  return model(
    [
      gate(
        'TOP',
        'or',
        range(500).map((i) => `G${i}`),
      ),
      ...terms,
    ],
    210,
    () => 0.01,
  );
}

/** An AND of `count` two-input ORs, which has 2^count cutsets. */
export function pairs(count: number, probability: (event: number) => number = (i) => 0.5 / (1 + i)): string {
  const ors = range(count).map((i) => gate(`G${i}`, 'or', [`E${2 * i}`, `E${2 * i + 1}`]));
  return model(
    [
      gate(
        'TOP',
        'and',
        range(count).map((i) => `G${i}`),
      ),
      ...ors,
    ],
    2 * count,
    probability,
  );
}

/** Each gate has up to three gates and two events under it. */
export function bushyTree(gates: number): string {
  const all = range(gates).map((i) => {
    const below = [1, 2, 3].map((k) => 3 * i + k).filter((child) => child < gates);
    return gate(`G${i}`, i % 4 === 3 ? 'and' : 'or', [
      ...below.map((child) => `G${child}`),
      `E${2 * i}`,
      `E${2 * i + 1}`,
    ]);
  });
  return model(all, 2 * gates, (i) => 1e-4 * (1 + (i % 9)));
}

export function chain(gates: number): string {
  const all = range(gates).map((i) =>
    gate(`G${i}`, i % 2 ? 'and' : 'or', [`E${i}`, i + 1 < gates ? `G${i + 1}` : `E${gates}`]),
  );
  return model(all, gates + 1, (i) => (i % 2 ? 0.9 : 0.001));
}

export function wideGate(inputs: number): string {
  return model(
    [
      gate(
        'TOP',
        'or',
        range(inputs).map((i) => `E${i}`),
      ),
    ],
    inputs,
    () => 1e-7,
  );
}

/** Every sequence forks on every heading, into `states` equally likely branches. */
export function fullEventTree(headings: number, states: number): string {
  const fork = (depth: number): string =>
    depth === headings
      ? '<sequence name="END"/>'
      : `<fork functional-event="H${depth}">${range(states)
          .map(
            (state) =>
              `<path state="s${state}"><collect-expression><float value="${1 / states}"/></collect-expression>${fork(depth + 1)}</path>`,
          )
          .join('')}</fork>`;
  const defined = range(headings).map((i) => `<define-functional-event name="H${i}"/>`);
  const tree = `<define-event-tree name="TREE">${defined.join('')}<define-sequence name="END"/><initial-state>${fork(0)}</initial-state></define-event-tree>`;
  return model([], 0, () => 0, `<define-initiating-event name="START" event-tree="TREE"/>${tree}`);
}
