import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";

const SMALL = "MAX 3X + 2Y\nST\nCAP) X + Y < 4\nX < 3\nEND\n";
const link = (text: string) => `./#model=${encodeURIComponent(text)}`;
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const report = (page: Page) => page.getByRole("region", { name: "Report", exact: true });
const editor = (page: Page) => page.getByRole("textbox", { name: "Model" });
const messages = (page: Page) => page.locator("#messages button");
const command = (words: string[], input = "") =>
  JSON.parse(
    spawnSync("../.venv/bin/xli-lindo", [...words, "--json"], { input }).stdout.toString(),
  );

// No test may reach another origin, break the policy, or throw.
const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on(
      "request",
      (request) =>
        /^(blob|data):/.test(request.url()) ||
        request.url().startsWith(`${baseURL}`) ||
        faults.push(request.url()),
    );
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (line) => line.text().includes("Content Security") && faults.push(line.text()),
    );
    await use(page);
    expect(faults).toEqual([]);
  },
});

async function type(page: Page, text: string) {
  await editor(page).click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

async function open(page: Page, name: string, buffer: Buffer) {
  await page.locator("#file").setInputFiles({ name, mimeType: "text/plain", buffer });
  await expect(page.getByRole("alert")).toContainText(/Opened|not opened|limit/);
}

async function solve(page: Page) {
  await button(page, "Solve").click();
  await expect(button(page, "Stop")).toBeDisabled();
}

async function saved(page: Page, name: string) {
  await page.locator("summary").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

test("the editor works while Python loads, and Solve waits for it", async ({ page }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.context().route("**/*.wasm", (route) => held.then(() => route.continue()));
  await page.goto("./");
  await expect(page.locator(".keyword").first()).toBeVisible();
  await expect(page.locator(".cm-lineNumbers")).toContainText("3");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await type(page, SMALL);
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("status")).toContainText("Loading");
  release();
  await expect(report(page)).toContainText("11.00000");
  await expect(page.locator("#proof")).toHaveText("Proven in exact arithmetic");
  await expect(page.locator("#picture")).toContainText("(3, 1)");
  await expect(page.locator("#old")).toBeHidden();
  await page.keyboard.type("!");
  await expect(page.locator("#old")).toContainText("the model has changed");
  await type(page, "MAX Y ST 0.6666666667Y < 2 END GIN Y");
  await solve(page);
  await expect(page.locator("#proof")).toHaveText("Not proven");
});

test("messages are those of check, in their place", async ({ page }) => {
  const text = "! \u{1F600}\nMAX\tCAF\u00c9 + X\u{1F600} * 2\nST\nX > Y\nEND";
  await page.goto(link(text));
  const expected = command(["check", "-"], text).diagnostics;
  await expect(messages(page)).toHaveText(
    expected.map((d: Record<string, string>) => `Line ${d.line}, error: ${d.message}`),
  );
  await expect(page.locator(".cm-lintRange-error")).toHaveText(["*", "Y"]);
  await messages(page).first().click();
  await page.keyboard.type("#");
  await expect(editor(page)).toContainText("X\u{1F600} #* 2");
  await type(page, "MAX X ST X < 4");
  await expect(messages(page)).toContainText(["warning: END is missing"]);
});

test("switches, and a conflict's rows", async ({ page }) => {
  await page.goto(link("MAX X + Y ST CAP) 3X + 3Y < 4 END GIN 2"));
  for (const name of ["Tableau", "Fractions", "Relaxation", "Other optima", "Parametrics"])
    await page.getByLabel(name).check();
  await page.getByLabel("of row").fill("cap");
  await solve(page);
  for (const words of ["THE TABLEAU", "4/3", "LP OPTIMUM", "SOLUTION 2", "FOR ROW: CAP"])
    await expect(report(page)).toContainText(words);
  await page.getByLabel("of row").fill("nowhere");
  await solve(page);
  await expect(report(page)).toContainText("there is no row 'nowhere'");
  await page.getByLabel("Parametrics").uncheck();
  await type(page, "MAX X ! \u{1F600}\nST\nA) X + Y < 1\nB) X - Y < 9\nC) X + Y > 2\nEND");
  await solve(page);
  expect((await page.locator(".conflict").allTextContents()).join("")).toBe(
    "A) X + Y < 1C) X + Y > 2",
  );
});

test("Stop keeps the best solution, and the page goes on", async ({ page }) => {
  // A market split problem: solutions come at once, and the proof takes far too long.
  let seed = 1;
  const rows = [0, 1, 2, 3, 4, 5].map((i) => {
    const weights = Array.from({ length: 50 }, () => {
      seed = (seed * 48271) % 2147483647;
      return 1 + (seed % 99);
    });
    const half = Math.floor(weights.reduce((a, b) => a + b) / 2);
    return `${weights.map((w, j) => `${w} X${j}`).join(" + ")} + U${i} - V${i} = ${half}`;
  });
  const binaries = Array.from({ length: 50 }, (_, j) => `INT X${j}`).join(" ");
  await page.goto(
    link(
      `MIN ${rows.map((_, i) => `U${i} + V${i}`).join(" + ")}\nST\n${rows.join("\n")}\nEND ${binaries}`,
    ),
  );
  await button(page, "Solve").click();
  await expect(page.getByRole("status")).toContainText(/best \d+/);
  await type(page, "MAX 2*X");
  await expect(messages(page)).toContainText(["multiplication"]);
  await button(page, "Stop").click();
  await expect(report(page)).toContainText(/STOPPED EARLY[\s\S]*X49/);
  await type(page, SMALL);
  await solve(page);
  await expect(report(page)).toContainText("11.00000");
});

test("files open, drop and save", async ({ page }) => {
  await page.goto("./");
  await open(page, "wide.ltx", Buffer.from(`\ufeffMAX CAF\u00c9 ST CAF\u00c9 < 7 END`, "utf16le"));
  await expect(editor(page)).toHaveText("MAX CAF\u00c9 ST CAF\u00c9 < 7 END");
  await open(page, "old.ltx", Buffer.from("MAX \xb3 ST \xb3 < 7 END", "latin1"));
  await page.locator("#encoding").selectOption("cp1250");
  await expect(editor(page)).toContainText("MAX \u0142");
  await open(page, "big.ltx", Buffer.alloc(2_000_001, " "));
  await expect(page.getByRole("alert")).toContainText("limit of 2 MB");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "small.ltx"));
    return transfer;
  }, SMALL);
  await editor(page).dispatchEvent("drop", { dataTransfer });
  await expect(editor(page)).toContainText("CAP)");
  await solve(page);
  expect(await saved(page, "Save model")).toBe(SMALL);
  expect(command(["solve", "-", "--from", "mps"], await saved(page, "Save as MPS")).objective).toBe(
    11,
  );
  expect(await saved(page, "Save report")).toContain("LP OPTIMUM FOUND");
  expect(await saved(page, "Save picture")).toContain("<svg");
});

test("work is never lost", async ({ page }) => {
  await page.goto("./");
  await type(page, "MAX MINE");
  await page.reload();
  await page.getByLabel("Examples").selectOption("bakery");
  await expect(editor(page)).toContainText("BREAD");
  await button(page, "Undo").click();
  await expect(editor(page)).toHaveText("MAX MINE");
  await page.goto(link(SMALL));
  await expect(editor(page)).toContainText("CAP)");
  await page.reload();
  await button(page, "Copy link").click();
  expect(page.url()).toContain(link(SMALL).slice(2));
  await button(page, "Undo").click();
  await expect(editor(page)).toHaveText("MAX MINE");
  await page.goto("./#model=%E0%A4%A");
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(editor(page)).toHaveText("MAX MINE");
});

test("text stays text", async ({ page }) => {
  const notes = '!@ xli_LINDO notes 1\n!@ column "X" "<img src=x onerror=alert(1)>"';
  await page.goto(link(`TITLE </text><script>alert(1)</script>\n${SMALL}${notes}`));
  await solve(page);
  await expect(report(page)).toContainText("<img src=x");
  await expect(page.locator("#picture")).toContainText("<script>");
  await expect(page.locator("#result img, #result script")).toHaveCount(0);
  await expect(page.locator("meta[http-equiv]")).toHaveAttribute("content", /default-src 'none'/);
  const licences = await (await page.request.get("licences.txt")).text();
  for (const name of ["@codemirror/view", "highs", "Mozilla Public License", "PYTHON SOFTWARE"])
    expect(licences).toContain(name);
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("lacks WebAssembly");
});

test("keyboard alone, a phone's width, light and dark", async ({ page }) => {
  await page.goto("./");
  for (let presses = 0; presses < 7; presses++) await page.keyboard.press("Tab");
  await expect(button(page, "Solve")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(report(page)).toContainText("INTEGER OPTIMUM");
  for (const [colorScheme, width, text] of [
    ["light", 1280, ""],
    ["dark", 1280, "*"],
    ["light", 360, ""],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    if (text) await editor(page).pressSequentially(text);
    if (text) await expect(messages(page)).toHaveCount(1);
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(
      violations.filter(({ impact }) => impact === "serious" || impact === "critical"),
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      width,
    );
    await page.screenshot({
      path: `../build/page-${colorScheme}-${width}.png`,
      fullPage: width < 800,
    });
  }
});

test("examples and small public models come out as from the command", async ({ page }) => {
  const filesIn = (folder = "") =>
    (folder ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [])
      .map((name) => `${folder}/${name}`)
      .filter((path) => /\.(ltx|mps|gz)$/.test(path) && readFileSync(path).length < 3500);
  const { XLI_LINDO_MODELS, XLI_LINDO_INFEASIBLE } = process.env;
  await page.goto("./");
  for (const path of ["../examples", XLI_LINDO_MODELS, XLI_LINDO_INFEASIBLE].flatMap((folder) =>
    filesIn(folder),
  )) {
    const expected = command(["solve", path, "--solver", "highs", "--timeout", "5"]);
    if (expected.status === "stopped") continue;
    await page.locator("#file").setInputFiles(path);
    await expect(page.getByRole("alert")).toContainText(`Opened ${path.split("/").at(-1)}`);
    await solve(page);
    await expect(page.locator("#result"), path).toHaveAttribute("data-status", expected.status);
    await expect(page.locator("#result"), path).toHaveAttribute(
      "data-objective",
      `${expected.objective ?? ""}`,
    );
  }
});
