// `npm run picture:dashboard`: photographs the dashboard of `npm run demo -- --open` for the docs.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const SIZE = { width: 1100, height: 1066 };

async function addressIn(output: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface({ input: output })) {
    const address = /dashboard is at (http\S+)\//.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error("the demo ended without an address");
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium" });
const demo = spawn(process.execPath, ["--import", "tsx", "test/support/demo/demo.ts", "--open"], {
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  const page = await browser.newPage({ viewport: SIZE });
  await page.goto(`${await addressIn(demo.stdout)}/app/sign-in?next=/app/@tidewater`);
  await page.getByRole("link", { name: "admin" }).click();
  await page.locator(".chart svg").waitFor();
  await page.screenshot({ path: "docs/dashboard.png" });
  await page.getByRole("link", { name: "conveyr", exact: true }).click();
  await page.locator(".finding").first().waitFor();
  await page.keyboard.press("j");
  await page.screenshot({ path: "docs/dashboard-repository.png", clip: { x: 0, y: 0, ...SIZE, height: 699 } });
} finally {
  demo.kill();
  await browser.close();
}
