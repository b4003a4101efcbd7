import AxeBuilder from '@axe-core/playwright';

/**
 * Every rule of axe, at less cost. Only violations are described in full, and the run stays in the page itself: axe's
 * default opens a second page for each run, to merge the findings of frames, and the editor has no frames.
 */
export const axe = (page) => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
