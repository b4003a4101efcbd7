/**
 * The examples that the start page offers. Their files are in `public/examples`, and each project's note says where its
 * numbers come from.
 */
export const EXAMPLES = [
  {
    file: 'engine-room-fire.json',
    title: 'Engine room fire',
    topic: 'A first event tree',
    summary:
      'Five sequences, from a spill to a lost vessel. The cutsets of the last show one switchboard defeating both fixed systems.',
  },
  {
    file: 'flood-alarm.json',
    title: 'Flood alarm',
    topic: 'A first fault tree',
    summary:
      'Double the system, or double each part? See which design meets the goal, and how a common cause takes the gain away.',
  },
  {
    file: 'brake-rate.json',
    title: 'Emergency brake rate',
    topic: 'k-of-n headings',
    summary:
      'How hard can a light rail vehicle still brake? Find the sequence, of 105, that sets the guaranteed rate, and compare two valve designs.',
  },
  {
    file: 'gaming-vessel.json',
    title: 'Gaming vessel rescue',
    topic: 'Split fractions',
    summary:
      'Are all 600 people picked up in time? Fractions depend on the path. Select a branch or a pass-through to read the reason for it.',
  },
  {
    file: 'ferry-hra.json',
    title: 'Ferry collision',
    topic: 'Human reliability',
    summary:
      'Four chances to notice another vessel, drawn diagonally. Follow the capitals to the path that gives nearly all collisions.',
  },
  {
    file: 'oil-spill.json',
    title: 'Oil spill F-N curve',
    topic: 'Limit lines',
    summary:
      'Nineteen sequences of four trees make one curve. See where it crosses the limit line, and which sequence puts it there.',
  },
  {
    file: 'offshore-separator.json',
    title: 'Offshore separator',
    topic: 'Reliability data',
    summary:
      'Three pressure barriers, with tested parts, units and uncertainty. Sweep the relief valves’ test interval to meet the limit.',
  },
  {
    file: 'safety-function.json',
    title: 'Safety function',
    topic: 'Time averages and SIL',
    summary:
      'Two sensors and two valves, tested once a year. Follow the curve through the SIL bands, and see what staggered or partial tests do.',
  },
  {
    file: 'cooling-water.json',
    title: 'Loss of cooling water',
    topic: 'Failure frequency',
    summary:
      'A fault tree gives the initiating event its frequency, and shares a pump with the backup. Plant evidence updates the pumps’ rate.',
  },
  {
    file: 'gas-release.json',
    title: 'Gas release',
    topic: 'Classes of harm',
    summary:
      'The wind has three states, and each end a spread of lives lost, damage and pollution. Weigh two changes against their cost.',
  },
  {
    file: 'level-1-and-2.json',
    title: 'Level 1 and level 2',
    topic: 'Linked trees',
    summary:
      'A containment tree continues from core damage through a stored result, and shares its power supply. Try the four link modes.',
  },
  {
    file: 'feed-line-break.json',
    title: 'Feed line break',
    topic: 'Cutset rules',
    summary:
      'A pipe breaks in only one place, two pumps are never in maintenance together, and one human error invites the next. Then take a pump out of service.',
  },
];
