// Connect the controls to the editor and to Python.

import { Editor } from "./editor";
import type { Progress, Reply, Solved } from "./messages";
import { Python } from "./python";
import { element, markOld, save, showMessages, showNotice, showSolved, showStatus } from "./view";

const MOST_BYTES = 2_000_000;
const PAUSE_IN_TYPING = 200;
const OTHER_OPTIMA = 5;
const LINK = "#model=";
const TOO_LARGE =
  "This is larger than the page's limit of 2 MB. The command xli-lindo takes any size.";
const canRun = typeof WebAssembly === "object" && typeof Worker === "function";

let shown: { text: string; options: string; solved: Solved | undefined } | undefined;
let [name, lastFile] = ["model", undefined as File | undefined];
let [pause, isSolving, isLoaded, isChecking] = [0, false, false, false];

const editor = new Editor(element("editor"), EXAMPLES.workshop ?? "", onChange);
const python = new Python((share) => {
  isLoaded = share === 1;
  if (!isLoaded) showStatus("Loading Python and the solver…", share);
  else if (!isSolving) showStatus("Ready");
});

function chosenOptions(): Record<string, unknown> {
  const on = (id: string) => element(id).checked;
  return {
    ...Object.fromEntries(["tableau", "fractions", "relax", "prove"].map((id) => [id, on(id)])),
    alternatives: on("alternatives") ? OTHER_OPTIMA : null,
    para: on("para") ? [element("para-row").value.trim(), element("para-side").value] : null,
  };
}

function refreshAge(): void {
  if (!shown) return;
  const optionsDiffer = shown.options !== JSON.stringify(chosenOptions());
  markOld(
    shown.text !== editor.text
      ? "the model has changed"
      : optionsDiffer
        ? "the options have changed"
        : "",
  );
}

function onChange(): void {
  if (!editor.keepDraft())
    showNotice("This browser keeps no draft, so save your model before you leave.");
  // Or a reload would put the link's model over the draft.
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  refreshAge();
  clearTimeout(pause);
  pause = window.setTimeout(check, PAUSE_IN_TYPING);
}

function showDiagnostics(text: string, { diagnostics }: Reply): void {
  if (!diagnostics || text !== editor.text) return;
  editor.underline(diagnostics);
  showMessages(diagnostics, (position) => editor.goTo(position));
}

async function check(): Promise<void> {
  const text = editor.text;
  if (!canRun || isChecking) return;
  if (text.length > MOST_BYTES) return showNotice(TOO_LARGE);
  isChecking = true;
  const reply = await python.ask({ kind: "check", text });
  isChecking = false;
  showDiagnostics(text, reply);
  if (reply.failure) {
    showNotice(reply.failure);
    showStatus("");
  } else if (text !== editor.text || !reply.diagnostics) await check();
}

async function solve(): Promise<void> {
  const [text, options, started] = [editor.text, chosenOptions(), Date.now()];
  if (isSolving || !canRun) return;
  if (text.length > MOST_BYTES) return showNotice(TOO_LARGE);
  let reached: Progress = {};
  const clock = setInterval(() => {
    const figures = (["best", "bound"] as const).flatMap((key) => {
      const value = reached[key];
      return typeof value === "number" ? [`, ${key} ${Number(value.toPrecision(7))}`] : [];
    });
    if (isLoaded)
      showStatus(
        `Solving: ${Math.round((Date.now() - started) / 1000)} s${figures.join("")}`,
        null,
      );
  }, 250);
  isSolving = true;
  element("stop").disabled = false;
  const reply = await python.solve({ kind: "solve", text, options }, (progress) => {
    reached = progress;
  });
  clearInterval(clock);
  isSolving = false;
  if (document.activeElement === element("stop")) element("solve").focus();
  element("stop").disabled = true;
  showStatus(isLoaded ? "Ready" : "");
  shown = { text, options: JSON.stringify(options), solved: reply.solved };
  const errors = reply.diagnostics?.map(({ line, message }) => `Line ${line}: ${message}`);
  showSolved(reply.solved, reply.failure ?? `The model has a mistake.\n\n${errors?.join("\n")}`);
  showDiagnostics(text, reply);
  if (text === editor.text) editor.markConflict(reply.solved?.conflict ?? []);
  refreshAge();
}

function take(text: string, newName: string, ...notices: string[]): void {
  const replacesWork = text !== editor.text;
  editor.replace(text);
  name = newName;
  element("encoding-choice").hidden = true;
  showNotice(...notices, replacesWork ? "Undo brings back what was here before." : "");
}

async function openFile(file: File | undefined, encoding: string | null = null): Promise<void> {
  if (!file || !canRun) return;
  if (file.size > MOST_BYTES) return showNotice(TOO_LARGE);
  const request = { kind: "open", name: file.name, encoding, most: MOST_BYTES } as const;
  const reply = await python.ask(request, new Uint8Array(await file.arrayBuffer()));
  if (reply.text === undefined)
    return showNotice(`${file.name} was not opened: ${reply.failure ?? "try again"}`);
  take(
    reply.text,
    file.name.replace(/(\.\w+)?(\.gz)?$/, ""),
    `Opened ${file.name}.`,
    ...(reply.notices ?? []),
  );
  lastFile = file;
  element("encoding-choice").hidden = !(reply.isEncodingAssumed || encoding);
  element("encoding").value = encoding ?? "cp1252";
}

function openLink(): void {
  if (!location.hash.startsWith(LINK)) return;
  try {
    take(decodeURIComponent(location.hash.slice(LINK.length)), "model");
  } catch {
    showNotice("The link is damaged or cut off, so its model was not opened.");
  }
}

async function copyLink(): Promise<void> {
  history.replaceState(null, "", LINK + encodeURIComponent(editor.text.toWellFormed()));
  try {
    await navigator.clipboard.writeText(location.href);
    showNotice("The link is copied. It holds the whole model.");
  } catch {
    showNotice("The address bar now has the link. It holds the whole model.");
  }
}

async function saveMps(): Promise<void> {
  const reply = await python.ask({ kind: "mps", text: editor.text });
  if (reply.text === undefined)
    return showNotice(reply.failure ?? "Mend the model's mistakes first.");
  save(`${name}.mps`, reply.text);
  showNotice(...(reply.notices ?? []));
}

const clicks: Record<string, () => void> = {
  solve,
  stop: () => python.stop(),
  open: () => element("file").click(),
  undo: () => editor.undo(),
  link: copyLink,
  "save-model": () => save(`${name}.ltx`, editor.text),
  "save-mps": saveMps,
  "save-report": () => save(`${name}-report.txt`, shown?.solved?.report ?? ""),
  "save-picture": () => save(`${name}.svg`, shown?.solved?.picture ?? "", "image/svg+xml"),
};
for (const [id, action] of Object.entries(clicks)) element(id).onclick = action;

const examples = element<HTMLSelectElement>("examples");
examples.append(...Object.keys(EXAMPLES).map((example) => new Option(example, example)));
examples.onchange = () => examples.value && take(EXAMPLES[examples.value] ?? "", examples.value);
examples.onblur = () => {
  examples.value = "";
};
element("file").onchange = async () => {
  await openFile(element("file").files?.[0]);
  element("file").value = "";
};
element("encoding").onchange = () => openFile(lastFile, element("encoding").value);
element("options").oninput = refreshAge;
addEventListener("hashchange", openLink);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
});
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  solve();
});

openLink();
if (canRun) {
  showStatus("Loading Python and the solver…", 0);
  check();
} else {
  showStatus("This browser lacks WebAssembly or workers, so it cannot solve. Use a newer one.");
  element("solve").disabled = true;
}
