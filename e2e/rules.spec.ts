import { expect, test } from './editor';

test('rules are typed with completion, refused by line, imported, and show what they changed', async ({
  editor,
  page,
}) => {
  await editor.start('Feed line break');
  await editor.quantify();
  await page.getByRole('navigation', { name: 'Project' }).getByRole('button', { name: 'Cutset rules' }).click();
  const list = page.getByRole('list', { name: 'Rules, in the order' }).getByRole('listitem');
  await expect(list).toHaveText([
    /1\. MAINTENANCE.*Changed 4 cutsets in 3 results/,
    /2\. DEPENDENCE.*Changed 1 cutset in 1 result/,
  ]);
  await list.nth(1).getByRole('button').first().click();
  await expect(page.getByRole('grid', { name: 'Results that the rule changed' })).toContainText(/2\.963E-6.*5\.751E-6/);

  await editor.click('New rule');
  await editor.answer('RELIEF-RULE');
  const text = page.getByLabel('Text of RELIEF-RULE');
  await text.pressSequentially('if reli');
  await expect(page.getByRole('option')).toHaveText([/^RELIEF/]);
  await editor.press('Enter');
  await text.pressSequentially(' then\ndeleter\n\nendf');
  await text.blur();
  await expect(page.getByRole('alert')).toContainText('RELIEF-RULE, line 3: expected ";"');
  await text.fill((await text.inputValue()).replace('endf', 'endif'));
  await text.blur();
  await expect(text).toHaveValue('if RELIEF then\n  DeleteRoot;\nendif');
  await editor.quantify();
  await expect(list.nth(2)).toContainText('Changed 9 cutsets in 2 results');

  await editor.click('Dependent human errors…');
  for (const answer of ['OP-BLEED', 'OP-ALIGN', 'High']) await editor.answer(answer);
  await expect(page.getByLabel('Text of RULE1')).toHaveValue(/DeleteEvent = OP-ALIGN;\s+AddEvent = OP-ALIGN-DEP;/);
  await editor.click('Run RULE1 earlier');
  await expect(list.nth(2)).toContainText('RULE1');

  const chooser = page.waitForEvent('filechooser');
  await editor.click('Import from SAPHIRE…');
  await (
    await chooser
  ).setFiles({ name: 'a.FAY', mimeType: 'text/plain', buffer: Buffer.from('P=\nif RELEIF then DeleteRoot; endif') });
  await expect(page.getByRole('note', { name: 'Remarks' }).first()).toContainText(
    'Nothing in the project matches RELEIF',
  );
  await editor.click('Undo');
  await expect(list).toHaveCount(4);
});
