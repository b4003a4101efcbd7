import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';

const SCRIPT = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** What breaks a rule of axe, in the whole page or `within` a selector. Axe is loaded once a page, since it is large. */
export async function violationsOn(page, { within, rules } = {}) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(readFileSync(SCRIPT, 'utf8'));
  return page.evaluate(
    async ([part, options]) => (await window.axe.run(part ?? document, options)).violations,
    [within, { resultTypes: ['violations'], ...(rules && { runOnly: rules }) }],
  );
}

/** The themes differ only in their colours, so the dark one is checked only by the rules that read colours. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Gives a function that checks what is on the screen in both themes, and goes on after a failure. */
export const checker = (page) => async (screen) => {
  await expect(page.getByText('Calculating…')).toHaveCount(0);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const violations = await violationsOn(page, colorScheme === 'dark' ? { rules: COLOUR_RULES } : {});
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const found = serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    expect.soft(found, `${screen}, in the ${colorScheme} theme`).toEqual([]);
  }
};
