import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const MODEL = `<opsa-mef><define-fault-tree name="T">
  <define-gate name="TOP"><or><basic-event name="A"/><basic-event name="B"/></or></define-gate>
  <define-basic-event name="A"><float value="0.5"/></define-basic-event>
  <define-basic-event name="B"><float value="0.25"/></define-basic-event>
</define-fault-tree></opsa-mef>`;

test.each([
  ['is from another version of Node', (bytes) => bytes.fill(7, 4, 8)],
  ['is cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['is empty', () => ''],
])('the built program gives its answer when its stored bytecode %s', (_, spoil) => {
  const folder = mkdtempSync(join(tmpdir(), 'branchpoint-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync('dist/node', folder, { recursive: true });
  const stored = readdirSync(folder).filter((name) => name.endsWith('.bytecode'));
  expect(stored).toHaveLength(2);
  for (const name of stored) writeFileSync(join(folder, name), spoil(readFileSync(join(folder, name))));
  writeFileSync(join(folder, 'model.xml'), MODEL);
  const output = execFileSync(process.execPath, ['branchpoint.js', 'quantify', '--json', 'model.xml'], { cwd: folder });
  // 1 − 0.5 × 0.75
  expect(JSON.parse(output.toString()).results[0].value).toBe(0.625);
});
