import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import axe, { type AxeResults } from "axe-core";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

const PLACES = [process.env.CHROMIUM_PATH, "/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome"];
const executablePath = PLACES.find((place) => place && existsSync(place));

export const hasChromium = executablePath !== undefined;
if (!hasChromium) console.warn("Skipping the browser tests: install Chromium, or set CHROMIUM_PATH.");

/** `expected` is what the page may log, such as a request that the test makes fail. */
type Options = BrowserContextOptions & { expected?: RegExp };

/** One browser for a suite. A test fails if its page logs an error, opens a dialogue or asks for anything from elsewhere. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, ignoreDefaultArgs: ["--disable-back-forward-cache"] });
  });
  afterAll(() => browser?.close());
  async function watchedPage(isOwn: (url: string) => boolean, { expected, ...options }: Options) {
    const context = await browser.newContext(options);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => expected?.test(message.text()) || faults.push(message.text()));
    context.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    context.on("request", (request) => isOwn(request.url()) || faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return context.newPage();
  }
  return {
    async openReport(file: string, options: BrowserContextOptions = {}) {
      const url = pathToFileURL(file).href;
      const page = await watchedPage((asked) => asked.split("?")[0] === url, { offline: true, ...options });
      await page.goto(url);
      await page.getByRole("tabpanel").waitFor();
      return page;
    },
    /** Starts at the first of the origins that the page may use. */
    async openSite(origins: string[], options: Options = {}) {
      const page = await watchedPage((asked) => origins.includes(new URL(asked).origin), options);
      await page.goto(origins[0] ?? "");
      return page;
    },
  };
}

/** What axe-core finds of at least serious impact, in both colour schemes. */
export async function seriousFaults(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const faults: string[] = [];
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<AxeResults>("axe.run({ preload: false, resultTypes: ['violations'] })");
    for (const { id, impact, nodes } of violations) {
      if (impact !== "serious" && impact !== "critical") continue;
      faults.push(
        ...nodes.map(({ target, failureSummary }) => `${colorScheme}: ${id} at ${target}: ${failureSummary}`),
      );
    }
  }
  return faults;
}
