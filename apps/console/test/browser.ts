import { findChromium } from '@conch/testkit';
import axe from 'axe-core';
import { type Browser, chromium, type Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

export const patiently = { timeout: 30_000 };
export const hostile = '<img src=x onerror=alert(1)>';

export function startBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
  });
}

/** The test fails on any request beyond `url`, any alert, and any console error not `expected`. */
export async function openConsole(browser: Browser, url: string, view: string, expected?: RegExp) {
  const page = await browser.newPage({
    viewport: { width: 1200, height: 760 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const faults: string[] = [];
  page.setDefaultTimeout(patiently.timeout);
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => {
    if (message.type() === 'error' && !expected?.test(message.text())) faults.push(message.text());
  });
  page.on('request', (request) => {
    const address = request.url();
    if (!address.startsWith(`${url}/`) && !address.startsWith('blob:')) faults.push(address);
  });
  page.on('dialog', (dialog) => {
    if (dialog.type() !== 'confirm') faults.push(dialog.message());
    void dialog.accept();
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${url}/#${view}`);
  return page;
}

export const press = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true }).click();
export const go = (page: Page, name: string) => page.getByRole('link', { name }).click();
export const see = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

/** Runs axe and looks for overflow. With SCREENSHOTS set to a folder, it saves each look there. */
export async function audit(page: Page, name: string): Promise<void> {
  await page.evaluate(axe.source);
  const looks = [
    ['dark', 375],
    ['light', 1200],
  ] as const;
  for (const [colorScheme, width] of looks) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 760 });
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${colorScheme}.png` });
    const { violations } = await page.evaluate<axe.AxeResults>(
      "axe.run({ preload: false, resultTypes: ['violations'] })",
    );
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    expect(serious, `${name}, ${colorScheme}`).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
  }
}
