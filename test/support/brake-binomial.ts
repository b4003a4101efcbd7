// The brake study without fault trees: for each common cause that holds off, the units behind it fail binomially.

/** By the number that work: `units` fail with `own` each, and all together with `common`. */
function group(units, own, common) {
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  return Array.from(
    { length: units + 1 },
    (_, working) =>
      (1 - common) * choose(units, working) * (1 - own) ** working * own ** (units - working) +
      (working === 0 ? common : 0),
  );
}

function together(a, b) {
  const sum = Array.from({ length: a.length + b.length - 1 }, () => 0);
  a.forEach((p, i) => b.forEach((q, j) => (sum[i + j] += p * q)));
  return sum;
}

/** The 105 sequences, best state first. */
export function brakeSequences() {
  const truck = group(2, 2.02e-3, 9.85e-3);
  const bestFirst = (chances) => chances.map((p, working) => ({ p, working })).toReversed();
  return bestFirst(together(together(truck, truck), truck)).flatMap((track) =>
    bestFirst(group(4, 9.02e-4, 3.21e-3)).flatMap((power) =>
      bestFirst(group(2, 9.02e-4, 3.21e-3)).map((centre) => ({
        frequency: 59.11 * track.p * power.p * centre.p,
        rate: (track.working * 2.36) / 6 + power.working * 0.67 + centre.working * 0.48,
      })),
    ),
  );
}
