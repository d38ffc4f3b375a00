import { existsSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { hashFor } from "../../src/app/ui/sources.ts";
import { workspace } from "./command.js";

const patience = { timeout: 90_000, interval: 100 };

/** The built page, served by `turbid app`. It opens on `scene` if one is given. */
export async function openPage(browser, { scene, files, hasWebGpu = true } = {}) {
  const here = workspace(files);
  const { child } = here.start("app", "--port", "0");
  const address = await new Promise((resolve) => child.stdout.once("data", (line) => resolve(/http\S+/.exec(line)[0])));
  const context = await browser.createBrowserContext({
    downloadBehavior: { policy: "allow", downloadPath: here.path("") },
  });
  const page = await context.newPage();
  const strays = [];
  page.on("pageerror", (error) => strays.push(error.message));
  page.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(address) || strays.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    child.kill();
    expect(strays).toEqual([]);
  });
  if (!hasWebGpu) {
    const hide = "delete Object.getPrototypeOf(navigator).gpu";
    await page.evaluateOnNewDocument(hide);
    page.on("workercreated", (worker) => worker.evaluate(hide));
  }
  await page.setViewport({ width: 1300, height: 800 });
  await page.goto(address + (scene ? hashFor({ name: "mine.yaml", text: scene, files: {} }) : ""));

  const text = (selector) => page.$eval(selector, (element) => element.textContent);
  return {
    here,
    page,
    text,
    shows: (selector, wanted) => expect.poll(() => text(selector), patience).toMatch(wanted),
    until: (value) => expect.poll(value, patience),
    /** The view's colour at each of a grid of points, as [x, y, red, green, blue]. */
    pixels: () =>
      page.$eval("#view", (canvas) => {
        const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const points = [];
        for (let y = 0; y < height - 96; y += 3) {
          for (let x = 0; x < width; x += 3)
            points.push([x, y, ...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)]);
        }
        return points;
      }),
    async download(selector, name) {
      await page.click(selector);
      while (!existsSync(here.path(name))) await pause(100);
      return readFileSync(here.path(name));
    },
    drop: (name, contents) =>
      page.evaluate(
        (name, contents) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([contents], name));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        },
        name,
        contents,
      ),
    async typeAtEnd(words) {
      await page.focus(".cm-content");
      await page.keyboard.down("Control");
      await page.keyboard.press("End");
      await page.keyboard.up("Control");
      await page.keyboard.type(words);
    },
  };
}
