import { preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { launchChrome } from "../src/cli/chromium.ts";

test("the built page runs an example on WebGPU, and draws it", async () => {
  const server = await preview({ preview: { host: "127.0.0.1", port: 0 } });
  const browser = await launchChrome("software");
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);

  const status = await page.waitForFunction(
    () => /^Step \d\d.*/.exec(document.getElementById("status").textContent)?.[0],
    { timeout: 120_000 },
  );
  expect(await status.jsonValue()).toMatch(/swiftshader/i);
  const colours = await page.$eval("canvas", (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  expect(colours).toBeGreaterThan(50);
  expect(errors).toEqual([]);
});
