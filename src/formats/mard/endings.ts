// The kinds of file in an export of SAPHIRE's Models and Results Database (MAR-D), by their endings.
//
// The first two letters mostly name the subject: BE basic events, FT fault trees, GT gates, ET event trees, SQ
// sequences, ES end states, CS change sets, and FA the project. The third names the content: I data, L logic,
// A attributes and results, C cutsets, D descriptions, R link rules, Y cutset rules, and P partition rules.

/** These decide results, so an export that lists one and lacks it is incomplete. */
export const LOGIC_ENDINGS = ['bei', 'ftl', 'etl', 'etr', 'fay', 'fty', 'ety', 'sqy', 'csi'] as const;

export const READ_ENDINGS = [
  ...LOGIC_ENDINGS,
  ...(['mard', 'bea', 'eta', 'faa', 'fta', 'ftc', 'sqa', 'sqc', 'sql'] as const),
  ...(['bed', 'ftd', 'gtd', 'etd', 'esd', 'sqd', 'fad', 'csd'] as const),
  ...(['fap', 'etp', 'sqp'] as const),
];

export type Ending = (typeof READ_ENDINGS)[number];

/** What the other files hold. None of it changes a value. */
export const UNREAD_ENDINGS: Record<string, string[]> = {
  'the definitions of common cause events, plug-in formulas and human errors': 'ber berw bec becw beh bet'.split(' '),
  'templates, categories, grades and other names': 'bemt becat becatw beg bern beda bemd bemda gta csa'.split(' '),
  'free text': 'fat fau ftt ett est sqt'.split(' '),
  'the results of end states': 'esi esc'.split(' '),
  'groups of event trees': 'egd egi'.split(' '),
  'the lists of model types, phases and histograms': 'mtd phd hid'.split(' '),
  'slice rules, which filter a report': ['fas'],
};
