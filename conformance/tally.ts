export class Tally {
  passed = 0;
  failed = 0;

  /** Each comparison is a figure's name, our value, the reference and the relative tolerance. */
  check(subject: string, ...comparisons: [string, number | undefined, number, number][]): void {
    const misses = comparisons.filter(
      ([, ours, reference, tolerance]) => !(Math.abs((ours ?? NaN) - reference) <= tolerance * Math.abs(reference)),
    );
    this.record(
      subject,
      misses.map(([figure, ours, reference]) => `${figure} is ${ours}, not ${reference}`),
    );
  }

  record(subject: string, errors: string[]): void {
    if (errors.length === 0) this.passed++;
    else {
      this.failed++;
      console.log(`FAILED ${subject}: ${errors.join('; ')}`);
    }
  }

  /** Words on the command line pick sections by their titles. */
  async section(title: string, run: () => void | Promise<void>): Promise<void> {
    const wanted = process.argv.slice(2);
    if (wanted.length > 0 && !wanted.some((word) => title.toLowerCase().includes(word.toLowerCase()))) return;
    const [passed, failed, started] = [this.passed, this.failed, performance.now()];
    await run();
    const total = this.passed + this.failed - passed - failed;
    console.log(
      `${title}: ${this.passed - passed} of ${total} hold (${((performance.now() - started) / 1000).toFixed(1)} s)`,
    );
  }
}
