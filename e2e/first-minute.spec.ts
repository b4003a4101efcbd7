import { readFileSync } from 'node:fs';
import { expect, test } from './editor';

test('a new project shows what a first tree needs, and the rest when it is used or asked for', async ({
  editor,
  page,
}) => {
  const tabs = page.getByRole('region', { name: 'Results' }).getByRole('tab');
  const list = page.getByRole('navigation', { name: 'Project' });
  await editor.start('New fault tree');
  await expect(list.getByRole('heading')).toHaveText(['Event trees', 'Fault trees']);
  await editor.quantify();
  await expect(editor.status).toContainText('1 empty fault tree');
  await expect(editor.status).not.toContainText('not solved');
  await expect(tabs).toHaveText(['Gates', 'Cutsets', 'Problems']);
  await editor.showResults('Problems');
  await editor.click(page.getByRole('button', { name: 'Next step: add an event or a gate to the fault tree FT1' }));
  await expect(page.getByRole('img', { name: 'Error' })).toBeHidden();
  await editor.select(/FT1/);
  await editor.ask('e', 'PUMP = 0.1');

  await editor.click('More results');
  await editor.click(page.getByRole('menuitem', { name: 'Results: Uncertainty' }));
  await editor.showResults('Gates');
  await expect(tabs).toHaveText(['Gates', 'Cutsets', 'Importance', 'Uncertainty', 'Problems']);
  await editor.click('More parts of a project');
  await editor.click(page.getByRole('menuitem', { name: 'New case' }));
  await editor.answer('WINTER');
  await expect(list.getByRole('heading')).toHaveText(['Event trees', 'Fault trees', 'Cases']);
});

test('a warning is accepted with a reason, which survives a reload and lapses when the warning changes', async ({
  editor,
  page,
}) => {
  const { acceptedWarnings, ...project } = JSON.parse(
    readFileSync('test/fixtures/format-2/accepted-warnings.json', 'utf8'),
  );
  const problems = page.getByRole('list', { name: 'Problems' });
  const tab = page.getByRole('tab', { name: 'Problems' });
  await editor.open('a.json', JSON.stringify(project));
  await editor.quantify();
  await editor.showResults('Problems');
  await expect(tab).toHaveText('Problems 1');
  await editor.click('Accept…');
  await editor.answer('');
  await expect(page.getByRole('dialog')).toContainText('Give a reason');
  await editor.answer('The rest are false alarms.');
  await expect(tab).toHaveText('Problems');
  await editor.current();
  expect((await editor.savedFile()).acceptedWarnings).toMatchObject([{ message: acceptedWarnings[0].message }]);
  expect(JSON.stringify(await editor.table('Criteria'))).toContain('undecided');

  await editor.saved();
  await page.reload();
  await editor.quantify();
  await editor.showResults('Problems');
  await expect(problems).toContainText('Accepted because: The rest are false alarms.');
  await editor.select('Heading H');
  await editor.fill('Fraction of yes', '0.2');
  await editor.quantify();
  await expect(problems).toContainText('The acceptance has lapsed, since the warning has changed.');
  await expect(tab).toHaveText('Problems 1');
  await editor.click(problems.getByRole('button', { name: 'Withdraw' }));
  await expect(problems).not.toContainText('lapsed');
  await editor.press('ControlOrMeta+z');
  await expect(problems).toContainText('lapsed');
  await editor.click('Accept…');
  await editor.answer('');
  await expect(problems).toContainText('Accepted because: The rest are false alarms.');
});
