import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { cachedPackage } from './cache.mjs';
import { findOnPath } from './processes.mjs';

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Nothing that a test does may leave the machine. */
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE localhost , EXCLUDE 127.0.0.1',
];

/** The path of a browser, which is installed if there is none. */
export async function findBrowser() {
  const found =
    process.env.DECANT_BROWSER ??
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ??
    USUAL_PLACES.find(existsSync);
  if (found) return found;
  if (process.platform !== 'linux') throw new Error('No Chrome or Chromium was found. Set DECANT_BROWSER to one.');
  const folder = cachedPackage('@sparticuz/chromium', '138.0.2');
  return createRequire(`${folder}/`)('@sparticuz/chromium').executablePath();
}

export async function launchBrowser(...flags) {
  return chromium.launch({ executablePath: await findBrowser(), args: [...OFFLINE, ...flags] });
}
