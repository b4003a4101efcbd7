export const [FAILS, WORKS] = [2 ** 18, 2 ** 31 + 2 ** 18];
const VALUES = { START: 2, A: 0.1, B: 0.2, C: 0.3, FLAG: 0, ONE: 1, TWO: 1 };

/** ONE is A + B·FLAG. TWO is 2 of A, B and C. `flags` sets events true or false. */
export function solveFile(sequences, { flags = { FLAG: 'F' }, values = {}, tree = 'LOCA', gatet = ' ' } = {}) {
  const faulttreelist = [
    {
      ftheader: { ftid: 1, gtid: 1, evid: 5 },
      gatelist: [
        { gateid: 1, gatetype: 'or', numinputs: 2, gateinput: [2], eventinput: [1] },
        { gateid: 2, gatetype: 'and', numinputs: 2, eventinput: [2, 4] },
      ],
    },
    {
      ftheader: { ftid: 2, gtid: 1, evid: 6 },
      gatelist: [{ gateid: 1, gatetype: '2/3', numinputs: 3, eventinput: [1, 2, 3] }],
    },
  ];
  const saphiresolveinput = {
    header: {
      eventtree: { name: tree },
      truncparam: { ettruncopt: 'NormalProbCutOff', ettruncval: 1e-12, sizeopt: 'ENoTrunc' },
    },
    sysgatelist: [
      { name: 'ONE', id: 1, gatet },
      { name: 'TWO', id: 2, gatet: ' ' },
    ],
    faulttreelist,
    sequencelist: Object.entries(sequences).map(([seqid, logiclist]) => ({
      seqid: Number(seqid),
      initid: 0,
      logiclist,
    })),
    eventlist: Object.entries({ ...VALUES, ...values }).map(([name, value], id) => ({
      id: String(id),
      name,
      value,
      calctype: flags[name] ?? '1',
    })),
  };
  return JSON.stringify({ version: '1.0', saphiresolveinput }, undefined, 1);
}
