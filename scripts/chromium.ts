import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

/** In order of preference. The headless shell is Chromium without its windows, and opens a page at far less cost. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  String.raw`C:\Program Files\Google\Chrome\Application\chrome.exe`,
];

const HOW_TO_GET_IT = `The browser tests need Chromium, and none was found. Do one of these:
  sudo apt-get install chromium-headless-shell     (Debian)
  npx playwright install chromium                  (any system)
  set CHROMIUM to the path of Chromium or Chrome`;

/** Ends the process, saying how to get Chromium, if there is none. */
export function launchOptions(): LaunchOptions {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const candidates = process.env.CHROMIUM
    ? [process.env.CHROMIUM]
    : [...onPath, chromium.executablePath(), ...USUAL_PLACES];
  const executablePath = candidates.find((path) => existsSync(path));
  if (!executablePath) {
    console.error(HOW_TO_GET_IT);
    process.exit(1);
  }
  const disabled = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
  return { executablePath, args: ['--no-first-run', ...disabled.map((feature) => `--disable-${feature}`)] };
}
