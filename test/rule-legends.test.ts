import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { legendOf as eventTreeLegend } from '../src/drawing/event-tree/context';
import { legendOf as faultTreeLegend } from '../src/drawing/fault-tree/layout';
import { readProjectFile } from '../src/formats/project/read';

test.each([eventTreeLegend, faultTreeLegend])(
  'a drawing says so if its numbers are before the cutset rules',
  (legendOf) => {
    const name = 'public/examples/feed-line-break.json';
    const project = readProjectFile({ name, text: readFileSync(name, 'utf8') });
    expect(legendOf({ project })).toContain('before the cutset rules');
    expect(legendOf({ project: { ...project, cutsetRules: {} } })).not.toContain('rules');
  },
);
