import type { Page } from "playwright-core";
import { expect, vi } from "vitest";
import { useBrowser } from "./browser.js";
import { DOCS, withDashboard } from "./scene.js";

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const texts = (page: Page, selector: string) =>
  expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 20_000 });

type Options = Parameters<ReturnType<typeof useBrowser>["openSite"]>[1] & { path?: string; login?: string };

/** For a suite whose tests each open a page of the dashboard, signed in. */
export function usePages() {
  const { openSite } = useBrowser();
  return async (
    files?: Parameters<typeof withDashboard>[0],
    { path = DOCS, login = "writer", ...options }: Options = {},
  ) => {
    const scene = await withDashboard(files);
    const { app, repo, url, github } = scene;
    const page = await openSite([url, github.url], options);
    const signIn = async (who: string) => {
      await page.goto(`${url}/app/sign-in?next=${path}`);
      await page.getByRole("link", { name: who, exact: true }).click();
      await button(page, "Sign out").waitFor();
    };
    await signIn(login);
    const inbox = () => app.store.commands.pending(repo.id);
    return {
      ...scene,
      page,
      signIn,
      inbox,
      async press(...keys: string[]) {
        for (const key of keys) await page.keyboard.press(key);
      },
      /** Runs the jobs once this many requests have reached the repository's inbox. */
      async carryOut(requests = 1) {
        await vi.waitFor(async () => expect(await inbox()).toHaveLength(requests), 20_000);
        await app.settle();
      },
      refresh: () => page.evaluate("document.dispatchEvent(new Event('visibilitychange'))"),
      /** The place of the sentence that has the focus. */
      focused: () => page.evaluate("document.activeElement.closest('.finding')?.querySelector('.where').innerText"),
      stored: () => page.evaluate<string>("JSON.stringify(localStorage)"),
    };
  };
}
