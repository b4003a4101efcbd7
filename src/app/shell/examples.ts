/** The files are in `public/examples`. Each project's note says where its numbers come from. */
export const EXAMPLES = [
  {
    file: 'brake-rate.json',
    title: 'Emergency brake rate',
    summary:
      'How hard a light rail vehicle can still brake, in 105 sequences over three k‑of‑n headings. Compare its two valve designs.',
  },
  {
    file: 'level-1-and-2.json',
    title: 'Level 1 and level 2',
    summary:
      'A containment tree continues from core damage through a stored result, and shares its power supply. Try the four link modes.',
  },
];
