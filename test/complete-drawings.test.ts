import { readdirSync, readFileSync } from 'node:fs';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { fullEventTree } from '../bench/models';
import { allParts } from '../src/drawing/drawing';
import { EventTreeDrawing } from '../src/drawing/event-tree/layout';
import { FaultTreeDrawing } from '../src/drawing/fault-tree/layout';
import { HumanReliabilityDrawing } from '../src/drawing/human-reliability/layout';
import { ProjectMap } from '../src/drawing/project-map/layout';
import { eventTreeSheets } from '../src/drawing/sheets/event-tree';
import { faultTreeSheets } from '../src/drawing/sheets/fault-tree';
import { projectMapSheets } from '../src/drawing/sheets/project-map';
import { writeSvg } from '../src/drawing/sheets/svg';
import { textWidth, wrap } from '../src/drawing/text';
import { readModel } from '../src/formats/read-model';
import { placesOf, sequencesOf } from '../src/model/core/event-tree';
import { Links } from '../src/model/analysis/links';
import { outcomeReader } from '../src/model/analysis/outcomes';
import { HUMAN_RELIABILITY } from '../src/model/core/tree-view';
import { Values } from '../src/model/numbers/values';
import { build, failsAt } from './support/build';
import { eventTreeContext, faultTreeContext, textsOf } from './support/drawings';
import { forRandom, randomPlant } from './support/random-models';

const parse = (bytes) => readModel([{ name: 'model', bytes: Buffer.from(bytes) }]).project;
const read = (path) => parse(readFileSync(path));
const HEADING = { title: 'Title', caption: 'Caption.' };
const solved = () => ({ value: 1.234e-5, stale: false });
const contextsOf = (project) =>
  Object.values(project.eventTrees).map((tree) => eventTreeContext(project, tree, solved));
const diagonal = (context) => ({ ...context, tree: { ...context.tree, attributes: [HUMAN_RELIABILITY] } });
const mapOf = (project) => (height) =>
  new ProjectMap(project, new Links(project, outcomeReader(project, new Values(project))), () => 'current', height);
const printFaultTrees = (project, tops = Object.keys(project.gates)) =>
  faultTreeSheets(faultTreeContext(project, undefined, solved), tops, 'Caption.');

/** The texts that some sheets lack. Where their lines break does not matter. */
function missingFrom(sheets, texts) {
  const squeezed = (text) => text.replaceAll(/\s/g, '');
  const all = squeezed(sheets.flatMap(textsOf).join(''));
  return texts.filter((text) => text !== undefined && !all.includes(squeezed(text)));
}

/** In points, once a sheet is shrunk to 259 by 175 mm: what landscape Letter and A4 paper both have room for. */
function smallestPrint({ svg, width, height }) {
  const points = Math.min(0.75, (259 / width) * (72 / 25.4), (175 / height) * (72 / 25.4));
  return points * Math.min(...[...svg.matchAll(/font-size="([\d.]+)"/g)].map((match) => Number(match[1])));
}

const wordsOf = (elements) => elements.flatMap(({ name, label, note, source }) => [name, label, note, source]);

/** All that the drawing of an event tree has to say. */
function textsOfTree({ project, tree, initiator }) {
  const places = [...placesOf(tree).values()];
  return [
    ...wordsOf([initiator ?? {}, ...tree.headings]),
    ...places.flatMap(({ branch }) => [branch.note, branch.source, branch.sequence?.note, branch.sequence?.name]),
    ...sequencesOf(tree).flatMap(
      ({ branch }) => branch.sequence?.consequences?.map((id) => project.consequences[id].name) ?? [],
    ),
  ];
}
const statesOf = ({ tree }) => [...placesOf(tree).values()].flatMap(({ state }) => state ?? []);

test('wrapping keeps every character, and no line is too wide', () => {
  forRandom(100, (random) => {
    const text = random
      .times(0, 30, () => random.pick(['a', ' ', 'W'.repeat(25), '-', '1.5E-3', '冷', '😀', '_', '\n']))
      .join('');
    const lines = wrap(text, 60, { size: 11 });
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(/\s/g, ''));
    expect(lines.filter((line) => textWidth(line, { size: 11 }) > 60.001)).toEqual([]);
  });
});

describe('with long names', () => {
  const project = read('test/fixtures/pitfalls/long-names.json');
  const [context] = contextsOf(project);
  const onTree = [
    ...textsOfTree(context),
    ...statesOf(context).map(({ name }) => name),
    'Decontamination and replacement power cost',
    'Core damage with containment intact and late release through the filtered vent',
    'Core damage with containment intact and late release through the basemat',
    'Fuel damage',
  ];
  const onFaultTrees = wordsOf([...Object.values(project.gates), ...Object.values(project.events)]);
  const exported = (top) => writeSvg(new FaultTreeDrawing(faultTreeContext(project, top)), HEADING);

  test.each([
    ['an exported event tree', [writeSvg(new EventTreeDrawing(context), HEADING)], onTree],
    ['a printed event tree', eventTreeSheets(context, HEADING), onTree],
    ['an exported human reliability view', [writeSvg(new HumanReliabilityDrawing(context), HEADING)], onTree],
    ['a printed human reliability view', eventTreeSheets(diagonal(context), HEADING), onTree],
    ['exported fault trees', Object.values(project.faultTrees).map(({ top }) => exported(top)), onFaultTrees],
    ['printed fault trees', printFaultTrees(project), onFaultTrees],
    [
      'the project map',
      projectMapSheets(mapOf(project), HEADING),
      ['Loss of offsite power during full-power operation'],
    ],
  ])('%s has all its text', (_, sheets, texts) => {
    expect(missingFrom(sheets, texts)).toEqual([]);
    expect(sheets.flatMap(textsOf).filter((text) => text.includes('…'))).toEqual([]);
  });

  test('the event tree prints on one sheet', () => {
    expect(eventTreeSheets(context, HEADING)).toHaveLength(1);
  });
});

describe('print is at least 7 points', () => {
  const everySheet = (project) => [
    ...contextsOf(project).flatMap((context) =>
      [context, diagonal(context)].flatMap((each) => eventTreeSheets(each, HEADING)),
    ),
    ...printFaultTrees(project),
    ...projectMapSheets(mapOf(project), HEADING),
  ];
  const tooSmall = (sheets) => sheets.filter((sheet) => !(smallestPrint(sheet) >= 7)).map((sheet) => textsOf(sheet)[0]);

  test.each([
    ...readdirSync('public/examples').map((name) => `public/examples/${name}`),
    'test/fixtures/pitfalls/long-names.json',
  ])('in %s', (path) => {
    expect(tooSmall(everySheet(read(path)))).toEqual([]);
  });

  test.each([200, 2000])('in a fault tree of five levels with descriptions of %i characters', (length) => {
    const levels = [1, 2, 3, 4, 5];
    const project = build({
      events: Object.fromEntries([0, ...levels].map((level) => [`E${level}`, 0.1])),
      gates: Object.fromEntries(
        levels.map((level) => [`G${level}`, `or E${level} ${level < 5 ? `G${level + 1}` : 'E0'}`]),
      ),
    });
    const elements = [...Object.values(project.gates), ...Object.values(project.events)];
    for (const element of elements) element.label = `${element.name} fails to start `.repeat(length).slice(0, length);
    const sheets = printFaultTrees(project, ['G1']);
    expect(sheets.length).toBeGreaterThan(1);
    expect(tooSmall(sheets)).toEqual([]);
    expect(missingFrom(sheets, wordsOf(elements))).toEqual([]);
  });

  test('in random models with long names, descriptions and notes, of which nothing is lost', () => {
    forRandom(25, (random) => {
      let count = 0;
      const words = (most) =>
        `n${count++} ${random.times(1, most, () => random.pick(['pump', 'isolation', 'HPI-MDP-FR-1A', 'of'])).join(' ')}`;
      const project = produce(randomPlant(random), (draft) => {
        const trees = Object.values(draft.eventTrees);
        const headings = trees.flatMap((tree) => tree.headings);
        const named = ['events', 'gates', 'consequences', 'initiatingEvents'].flatMap((key) =>
          Object.values(draft[key]),
        );
        for (const element of [...named, ...headings, ...headings.flatMap(({ states }) => states)]) {
          if (random.chance(0.6)) element.name = words(10);
          if (random.chance(0.4) && !element.outcome) element.label = words(40);
          if (random.chance(0.3)) element.note = words(200);
        }
        for (const { branch } of trees.flatMap((tree) => [...placesOf(tree).values()]))
          if (random.chance(0.3)) branch.note = words(60);
      });
      expect(tooSmall(everySheet(project))).toEqual([]);
      for (const context of contextsOf(project)) {
        const texts = [...textsOfTree(context), ...statesOf(context).flatMap(({ name, note }) => [name, note])];
        for (const view of [context, diagonal(context)])
          expect(missingFrom(eventTreeSheets(view, HEADING), texts)).toEqual([]);
      }
      expect(missingFrom(printFaultTrees(project), wordsOf(Object.values(project.gates)))).toEqual([]);
    });
  });

  test('in the map of 60 initiating events, which names what feeds a tree from another sheet', () => {
    const names = Array.from({ length: 60 }, (_, index) => `LOSS-${index + 1}`);
    const project = build({ trees: { T: {} }, initiators: Object.fromEntries(names.map((name) => [name, {}])) });
    const sheets = projectMapSheets(mapOf(project), HEADING);
    expect(tooSmall(sheets)).toEqual([]);
    expect(missingFrom(sheets, [`[1] From ${names.slice(0, -1).join(', ')} and LOSS-60.`])).toEqual([]);
    const across = allParts(mapOf(project)(500)).filter(({ y, height }) => (y % 500) + height > 500);
    expect(across).toEqual([]);
  });
});

describe('notes', () => {
  const noted = (note, onward = '') => ({ onward, note });
  const project = build({
    trees: {
      T: {
        headings: { ALARM: failsAt(0.1), RESCUE: failsAt(0.2) },
        paths: [
          'ALARM',
          {
            success: {
              onward: '',
              passThroughs: { 'T-RESCUE': { note: 'Nobody is aboard.' } },
              sequence: { source: 'Drill log' },
            },
            failure: noted('Found by test.', [
              'RESCUE',
              { success: noted('By day.'), failure: noted('Nobody is aboard.') },
            ]),
          },
        ],
      },
    },
    initiators: { IE: { note: 'Once in ten years.' } },
  });
  project.eventTrees.T.headings[1].source = 'Coast guard';
  const [context] = contextsOf(project);
  const footnotes = [
    ['[Init.1]', 'Once in ten years.'],
    ['[A.1]', 'Found by test.'],
    ['[B]', 'Source: Coast guard'],
    ['[B.1]', 'Nobody is aboard.'],
    ['[B.2]', 'By day.'],
    ['[End.1]', 'Source: Drill log'],
  ].flat();

  test.each([EventTreeDrawing, HumanReliabilityDrawing])(
    'are keyed by heading, and listed once under the drawing',
    (View) => {
      const drawing = new View(context);
      const texts = textsOf(writeSvg(drawing, HEADING));
      const start = texts.lastIndexOf('[Init.1]');
      expect(texts.slice(start, start + footnotes.length)).toEqual(footnotes);
      const keyed = (start) =>
        allParts(drawing)
          .find(({ description }) => description.startsWith(start))
          .shapes.map(({ text }) => text)
          .join(' ');
      expect(keyed('RESCUE: passed through')).toContain('[B.1]');
      expect(keyed('RESCUE: success')).toContain('[B.2]');
      expect(keyed('RESCUE: failure')).toContain('[B.1]');
      expect(keyed('Sequence 1')).toContain('[End.1]');
    },
  );

  test('of the gaming vessel have the keys of the publication', () => {
    const [vessel] = contextsOf(read('public/examples/gaming-vessel.json'));
    const notes = allParts(new EventTreeDrawing(vessel)).flatMap((part) => part.notes);
    expect(notes.find(({ key }) => key === 'G.2').text).toMatch(/^With no help near.* Source: Published, note G\.2\.$/);
  });

  test('of a fault tree are numbered from the top', () => {
    const tree = build({ events: { A: 0.1, B: 0.2 }, gates: { TOP: 'and A B' } });
    tree.gates.TOP.note = 'Both are needed.';
    tree.events.B.source = 'Vendor';
    expect(textsOf(printFaultTrees(tree)[0]).slice(-5, -1)).toEqual([
      '[1]',
      'Both are needed.',
      '[2]',
      'Source: Vendor',
    ]);
  });
});

test('the initiating event shows the logic that it requires and the conditions that it sets', () => {
  const context = contextsOf(read('test/fixtures/every-field.json')).find(({ tree }) => tree.name === 'PLANT');
  expect(missingFrom(eventTreeSheets(context, HEADING), ['requires not CREW', 'sets SUMMER'])).toEqual([]);
});

test('a gate that several fault trees share is printed once, and the others name its sheet', () => {
  const project = build({
    events: { A: 0.1, B: 0.1, C: 0.1 },
    gates: { G1: 'or A POWER', G2: 'or B POWER', POWER: 'or C' },
  });
  const [first, second, ...rest] = printFaultTrees(project, ['G1', 'G2']).map(textsOf);
  expect([first.includes('C'), second.includes('C'), second.includes('sheet 1'), rest]).toEqual([
    true,
    false,
    true,
    [],
  ]);
});

test('a tree of 10,000 sequences makes only the rows that are in view', () => {
  const [context] = contextsOf(parse(fullEventTree(4, 10)));
  const asked = new Set();
  const results = { ...context.results, sequence: (id) => void asked.add(id) };
  const drawing = new EventTreeDrawing({ ...context, results });
  const parts = drawing.partsIn({ x: 0, y: drawing.height / 2, width: 1000, height: 720 });
  expect(parts.filter(({ spot }) => spot.end).length).toBe(21);
  expect(asked.size).toBeLessThan(25);
});
