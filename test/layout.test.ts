import { readdirSync, readFileSync } from 'node:fs';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { bushyTree, fullEventTree, wideGate } from '../bench/models';
import { allParts, keyOf, overlap } from '../src/drawing/drawing';
import { EventTreeDrawing } from '../src/drawing/event-tree/layout';
import { FaultTreeDrawing } from '../src/drawing/fault-tree/layout';
import { HumanReliabilityDrawing } from '../src/drawing/human-reliability/layout';
import { eventTreeSheets } from '../src/drawing/sheets/event-tree';
import { faultTreeSheets } from '../src/drawing/sheets/fault-tree';
import { writeSvg } from '../src/drawing/sheets/svg';
import { textWidth } from '../src/drawing/text';
import { readModel } from '../src/formats/read-model';
import { setHumanReliabilityView } from '../src/model/edits/event-trees';
import { placesOf } from '../src/model/core/event-tree';
import { cached } from '../src/model/base/maps';
import { build, failsAt } from './support/build';
import { eventTreeContext, faultTreeContext, textsOf } from './support/drawings';
import { forRandom, randomPlant } from './support/random-models';

const read = (text) => readModel([{ name: 'model', bytes: Buffer.from(text) }]).project;
const OPTIONS = { title: 'Title', caption: 'Caption.' };

function drawingsOf(project, figure, collapse = () => false) {
  const some = (ids) => new Set([...ids].filter(collapse));
  return [
    ...Object.values(project.eventTrees)
      .map((tree) => eventTreeContext(project, tree, figure, some(placesOf(tree).keys())))
      .flatMap((context) => [new EventTreeDrawing(context), new HumanReliabilityDrawing(context)]),
    ...Object.keys(project.gates).map(
      (top) => new FaultTreeDrawing(faultTreeContext(project, top, figure, some(Object.keys(project.gates)))),
    ),
  ];
}

/** Every pair of boxes or of labels that overlap, and every label that sticks out of its box. */
function clashes(drawing) {
  const parts = [...drawing.header, ...allParts(drawing)];
  const labels = parts.flatMap((part) =>
    part.shapes
      .filter(({ type, text }) => type === 'text' && text !== '')
      .map(({ text, x, y, font, anchor = 'start' }) => {
        const width = textWidth(text, font);
        const left = part.x + x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
        return { description: text, part, x: left, y: part.y + y - font.size * 0.75, width, height: font.size * 0.96 };
      }),
  );
  const pairs = (boxes) =>
    boxes.flatMap((a, index) =>
      boxes
        .slice(0, index)
        .filter((b) => overlap(a, b))
        .map((b) => `${a.description} / ${b.description}`),
    );
  const outside = labels.filter(
    ({ x, y, width, height, part }) =>
      x < part.x - 0.01 || x + width > part.x + part.width + 0.01 || y + height > part.y + part.height + 0.01,
  );
  const crossed = drawing.kind === 'human-reliability' ? parts.filter(crossedBy(parts.flatMap(limbPoints))) : [];
  return [
    ...pairs(parts),
    ...pairs(labels),
    ...outside.map(({ description }) => `${description} sticks out`),
    ...crossed.map(({ description }) => `${description} is crossed by a limb`),
    ...parts
      .filter(({ x, y, width, height }) => x < 0 || y < 0 || x + width > drawing.width || y + height > drawing.height)
      .map(({ description }) => `${description} is off the drawing`),
  ];
}

const cornersOf = ({ connector }) =>
  connector?.d.match(/[\d.]+ [\d.]+/g).map((pair) => pair.split(' ').map(Number)) ?? [];

function limbPoints(part) {
  return cornersOf(part).flatMap(([x, y], index, corners) => {
    const [fromX, fromY] = corners[index - 1] ?? [x, y];
    return Array.from({ length: 40 }, (_, step) => [
      fromX + ((x - fromX) * step) / 40,
      fromY + ((y - fromY) * step) / 40,
    ]);
  });
}

const crossedBy = (points) => (box) =>
  points.some(([x, y]) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height);

describe('no boxes or labels overlap', () => {
  test.each(readdirSync('public/examples'))('in %s', (name) => {
    const drawings = drawingsOf(read(readFileSync(`public/examples/${name}`)), () => ({
      value: 1.234e-12,
      stale: false,
    }));
    expect(drawings.length).toBeGreaterThan(0);
    expect(drawings.flatMap(clashes)).toEqual([]);
  });

  test('in random trees with long names', () => {
    forRandom(60, (random) => {
      const words = () =>
        random
          .times(1, 14, () => random.pick(['pump', 'W'.repeat(30), 'Überdruck', 'HPI-MDP-FR-1A', '冷却水ポンプ', 'of']))
          .join(random.pick([' ', '_']));
      const project = produce(randomPlant(random), (draft) => {
        const headings = Object.values(draft.eventTrees).flatMap((tree) => tree.headings);
        const named = ['events', 'gates', 'consequences', 'initiatingEvents', 'boundarySets'].flatMap((key) =>
          Object.values(draft[key]),
        );
        for (const element of [...named, ...headings, ...headings.flatMap(({ states }) => states)]) {
          if (random.chance(0.6)) element.name = words();
          if (random.chance(0.5)) element.label = words();
          if (random.chance(0.3)) element.note = words();
          if (element.outcome) element.outcome = random.pick(['success', 'failure', 'neither']);
        }
      });
      const figures = new Map();
      const figure = (id) =>
        cached(figures, id, () => ({
          value: random.pick([0.5, 1.234e-123, 0.999_999_999_999_9]),
          stale: random.chance(0.5),
        }));
      expect(drawingsOf(project, figure, () => random.chance(0.1)).flatMap(clashes)).toEqual([]);
    });
  });
});

test('the arrow keys reach every part', () => {
  forRandom(40, (random) => {
    for (const drawing of drawingsOf(
      randomPlant(random),
      () => ({ value: 0.5, stale: false }),
      () => random.chance(0.1),
    )) {
      const start = drawing.neighbour(undefined, 'down');
      const reached = new Map([[keyOf(start), start]]);
      for (const spot of reached.values()) {
        for (const next of ['up', 'down', 'left', 'right'].flatMap((way) => drawing.neighbour(spot, way) ?? []))
          reached.set(keyOf(next), next);
      }
      expect(allParts(drawing).filter(({ spot }) => !reached.has(keyOf(spot)))).toEqual([]);
    }
  });
});

const example = (name) => read(readFileSync(`public/examples/${name}.json`));
const wordsOf = ({ shapes }) => shapes.flatMap(({ text }) => text ?? []);

/** Each success ends its sequence, and each failure meets the next heading. */
function staircase(count) {
  const names = Array.from({ length: count }, (_, index) => `H${index}`);
  const paths = names.reduceRight((onward, name) => [name, { success: '', failure: onward }], '');
  const project = build({
    trees: { T: { headings: Object.fromEntries(names.map((name) => [name, failsAt(0.1)])), paths } },
  });
  return eventTreeContext(project, project.eventTrees.T, () => ({ value: 0.5 }));
}

describe('the human reliability view', () => {
  test('lists a long run of pass-throughs in few rows, with letters past Z', () => {
    const drawing = new HumanReliabilityDrawing(staircase(28));
    const passes = allParts(drawing).filter(({ spot }) => spot.through && spot.id === 'T-b1');
    expect(passes.flatMap(wordsOf).join(' ')).toMatch(/^B, C, D, .* Z, AA, AB not asked$/);
    expect(new Set(passes.map(({ y }) => y)).size).toBeLessThan(8);
    expect(clashes(drawing)).toEqual([]);
  });

  const contextOf = (project, stale = false) =>
    eventTreeContext(project, Object.values(project.eventTrees)[0], () => ({ value: 0.5, stale }));
  const limbsOf = (project) =>
    allParts(new HumanReliabilityDrawing(contextOf(project))).filter((part) => part.connector);

  test('has small letters going left, and capitals going right', () => {
    const limbs = limbsOf(example('ferry-hra'));
    const going = (sign) =>
      limbs
        .filter((limb) => Math.sign(cornersOf(limb)[1][0] - cornersOf(limb)[0][0]) === sign)
        .map((limb) => wordsOf(limb)[0]);
    expect([going(-1).join(''), going(1).join('')]).toEqual(['aebecedee', 'EAEBECEDE']);
    expect(wordsOf(limbs[0]).join(' ')).toBe('a 0.1 Operator sees it on radar');
  });

  test('keeps each outcome on its side in any tree', () => {
    forRandom(40, (random) => {
      const project = produce(randomPlant(random), (draft) => {
        for (const state of Object.values(draft.eventTrees).flatMap(({ headings }) =>
          headings.flatMap(({ states }) => states),
        ))
          state.outcome = random.pick(['success', 'failure', 'neither']);
      });
      const places = placesOf(Object.values(project.eventTrees)[0]);
      const wrong = limbsOf(project).filter((limb) => {
        const [[from], [to]] = cornersOf(limb);
        return { success: to >= from, failure: to <= from }[places.get(limb.spot.id).state.outcome];
      });
      expect(wrong).toEqual([]);
    });
  });

  test('numbers states of one kind, and brackets those that are neither', () => {
    const symbols = limbsOf(example('gas-release')).map((limb) => wordsOf(limb)[0]);
    expect(symbols.join(' ')).toBe('a A (b1) c C (b2) c C (b3) c C');
  });

  test('gives each end its unit and method, and strikes a stale result', () => {
    const end = allParts(new HumanReliabilityDrawing(contextOf(example('ferry-hra'), true))).findLast(
      ({ spot }) => spot.end,
    );
    expect(wordsOf(end).slice(0, 4)).toEqual(['No. 10', 'COLLISION', '5.00E-1', 'per year, exact']);
    expect(end.shapes.filter(({ struck }) => struck)).toHaveLength(3);
  });

  test('makes only the parts that are in view, and all of those', () => {
    const drawing = new HumanReliabilityDrawing(contextOf(read(fullEventTree(5, 4))));
    const window = { x: drawing.width / 3, y: 0, width: 1000, height: drawing.height };
    const [all, shown] = [allParts(drawing), drawing.partsIn(window)];
    expect(shown.length).toBeLessThan(all.length / 20);
    expect(shown).toEqual(expect.arrayContaining(all.filter((part) => overlap(part, window))));
  });

  test.each([
    [3, 5],
    [7, 2],
    [1, 30],
    [0, 2],
  ])('of %i headings with %i states prints each sequence once, on the sheet that is named', (headings, states) => {
    const project = produce(read(fullEventTree(headings, states)), (draft) =>
      setHumanReliabilityView(draft, Object.keys(draft.eventTrees)[0], true),
    );
    const sheets = eventTreeSheets(contextOf(project), OPTIONS);
    expect(sheets.filter(({ width, height }) => width > 1450 || height > 1000)).toEqual([]);
    const texts = sheets.map(textsOf);
    const numbers = texts.flat().flatMap((text) => /^No\. (\d+)$/.exec(text)?.[1] ?? []);
    expect(numbers.map(Number).toSorted((a, b) => a - b)).toEqual(
      Array.from({ length: states ** headings }, (_, index) => index + 1),
    );
    const transfers = [
      ...texts
        .flat()
        .join('|')
        .matchAll(/No\. (\d+)–(\d+)\|sheets? (\d+)(?:–(\d+))?/g),
    ];
    for (const [, first, last, from, to = from] of transfers) {
      expect(texts[from - 1][0]).toContain(`sequences ${first} to`);
      expect(texts[to - 1][0]).toContain(`to ${last} (sheet ${to} of`);
    }
    expect(transfers.length > 0).toBe(headings > 1);
  });
});

test('an end with a distribution shows its mean, if its classes have values', () => {
  const lastEnd = (project) =>
    allParts(
      new EventTreeDrawing(eventTreeContext(project, Object.values(project.eventTrees)[0], () => ({ value: 0.5 }))),
    ).at(-1);
  const project = example('gas-release');
  // 0.15 × 1.5 + 0.25 × 4 + 0.35 × 12 + 0.2 × 30 = 11.425
  expect(lastEnd(project).description).toContain('lives mean 11.4,');
  expect(
    lastEnd(produce(project, (draft) => void (draft.measures.lives.classes[4].value = undefined))).description,
  ).toContain('lives by class,');
});

test('a fault tree names the common cause group of each member, which is no repeat of it', () => {
  const parts = allParts(new FaultTreeDrawing(faultTreeContext(example('flood-alarm'), 'same-make')));
  expect(parts.filter((part) => wordsOf(part).includes('CCF: FLOATS')).map(({ description }) => description)).toEqual(
    ['A', 'B'].map((each) => `basic event TWIN-SWITCH-${each}, probability 1.00E-3, CCF: FLOATS`),
  );
});

describe('sheets', () => {
  test('keep markup in a name as text', () => {
    const project = produce(read(wideGate(2)), (draft) => void (Object.values(draft.events)[0].name = '<b>&"\u0007'));
    const drawing = new FaultTreeDrawing(faultTreeContext(project, Object.keys(project.gates)[0]));
    expect(textsOf(writeSvg(drawing, OPTIONS))).toContain('<b>&"\uFFFD');
  });

  test('of an event tree each repeat the headings, and list each sequence once', () => {
    const project = read(fullEventTree(3, 5));
    const sheets = eventTreeSheets(
      eventTreeContext(project, Object.values(project.eventTrees)[0], () => ({ value: 0.5 })),
      OPTIONS,
    ).map(textsOf);
    for (const texts of sheets) expect(texts).toEqual(expect.arrayContaining(['H0', 'H1', 'H2']));
    expect(sheets.flat().filter((text) => /^\d+$/.test(text))).toEqual(
      Array.from({ length: 125 }, (_, index) => String(index + 1)),
    );
  });

  test('of a wide event tree have one scale, and number the lines that run off to the right', () => {
    const sheets = eventTreeSheets(staircase(13), OPTIONS);
    expect(sheets.map(({ width }) => width)).toEqual([sheets[0].width, sheets[0].width]);
    const onward = textsOf(sheets[0]).filter((text) => text.startsWith('→'));
    const forks = textsOf(sheets[0]).filter((text) => /^H\d+$/.test(text)).length;
    expect(onward).toEqual([...Array.from({ length: forks }, (_, row) => `→ ${row + 1}`), `→ ${forks + 1}–14`]);
  });

  test('of the brake tree break between the states of its first heading', () => {
    const project = example('brake-rate');
    const sheets = eventTreeSheets(
      eventTreeContext(project, project.eventTrees.braking, () => ({ value: 0.5 })),
      OPTIONS,
    );
    expect(sheets.map((sheet) => Number(/sequences (\d+)/.exec(textsOf(sheet)[0])[1]))).toEqual([
      1, 16, 31, 46, 61, 76, 91,
    ]);
  });

  test.each([[bushyTree(60)], [wideGate(40)]])(
    'of a fault tree draw each event once, and each transfer names the sheet of its gate',
    (text) => {
      const project = read(text);
      const [{ top }] = Object.values(project.faultTrees);
      const sheets = faultTreeSheets(faultTreeContext(project, top), [top], 'Caption.');
      expect(Math.max(...sheets.map(({ width }) => width))).toBeLessThan(1450);
      const texts = sheets.map(textsOf);
      expect(
        texts
          .flat()
          .filter((each) => /^E\d+$/.test(each))
          .toSorted(),
      ).toEqual(
        Object.values(project.events)
          .map(({ name }) => name)
          .toSorted(),
      );
      const transfers = texts.flatMap((sheet) =>
        sheet.flatMap((each, index) => (/^sheet \d+$/.test(each) ? [[sheet[index - 1], Number(each.slice(6))]] : [])),
      );
      expect(transfers.filter(([gate, sheet]) => !texts[sheet - 1][0].includes(`gate ${gate} `))).toEqual([]);
    },
  );
});
