// Reads the file that the command line names, and prints the time and the memory that this took.
import { readFileSync } from 'node:fs';
import { readModel } from '../src/formats/read-model';

const [before, started] = [process.memoryUsage.rss(), performance.now()];
readModel([{ name: 'model', bytes: readFileSync(process.argv[2]) }]);
const time = (performance.now() - started) / 1000;
console.log(JSON.stringify({ time, megabytes: (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20 }));
