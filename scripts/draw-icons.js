// Redraws the PNG icons from static/icons/icon.svg. Run it after changing that file.
const { readFileSync } = require('node:fs');
const path = require('node:path');
const { chromium } = require('@playwright/test');
const { requireTool } = require('./tools');

const folder = path.join(__dirname, '../static/icons');

async function drawIcons() {
  const browser = await chromium.launch({ executablePath: requireTool('chromium') });
  const page = await browser.newPage();
  const svg = readFileSync(path.join(folder, 'icon.svg'), 'utf8');
  await page.setContent(`<body style="margin: 0">${svg}</body>`);
  for (const size of [16, 32, 48, 128]) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: path.join(folder, `icon-${size}.png`), omitBackground: true });
  }
  await browser.close();
}

drawIcons();
