import { defineKind } from './kind';

/** A page that shows a top gate and the logic below it. The gates and events belong to the project, not to the page. */
export const faultTree = defineKind({
  schema: (z) => z.described.extend({ top: z.id }),
  noun: 'fault tree',
  namePrefix: 'FT',
  uses: ({ top }, uses) => uses.refer(['gates'], [top]),
});
