import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

/**
 * Every rule of axe, at less cost. Only violations are described in full, and the run stays in the page itself: axe's
 * default opens a second page for each run, to merge the findings of frames, and the editor has no frames.
 */
export const axe = (page) => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });

/** The themes differ only in their colours, so the dark one is checked only by the rules that read colours. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Gives a function that checks what is on the screen in both themes, and goes on after a failure. */
export const checker = (page) => async (screen) => {
  await expect(page.getByText('Calculating…')).toHaveCount(0);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await (colorScheme === 'dark' ? axe(page).withRules(COLOUR_RULES) : axe(page)).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const found = serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    expect.soft(found, `${screen}, in the ${colorScheme} theme`).toEqual([]);
  }
};
