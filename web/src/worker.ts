// Python and HiGHS, off the page's thread. Requests are answered one at a time, in order.

import loadHighs from "highs";
import highsUrl from "highs/runtime?url";
import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { runHighs } from "./highs";
import type { FromWorker, ToWorker } from "./messages";

const post = (message: FromWorker) => postMessage(message);

async function download(url: URL): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.pathname} could not be fetched`);
  return response.arrayBuffer();
}

async function load(base: string) {
  let loaded = 0;
  const counted = <T>(part: Promise<T>, share: number) =>
    part.then((value) => {
      loaded += share;
      post({ loaded });
      return value;
    });
  const [python, highs, archive] = await Promise.all([
    counted(loadPyodide({ indexURL: new URL("pyodide/", base).href, createPyodideModule }), 0.5),
    counted(
      download(new URL(highsUrl, base)).then((wasmBinary) => loadHighs({ wasmBinary })),
      0.2,
    ),
    counted(download(new URL(PACKAGE_FILE, base)), 0.1),
  ]);
  python.unpackArchive(archive, "zip");
  const { answer } = python.pyimport("xli_lindo.page");
  const tell = (text: string) => post({ progress: JSON.parse(text) });
  post({ loaded: 1 });
  return (request: string, content?: Uint8Array): string =>
    answer(request, content, runHighs.bind(null, highs), tell);
}

let ready: ReturnType<typeof load>;

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("base" in data) {
      ready = load(data.base);
      await ready;
    } else {
      post({ reply: JSON.parse((await ready)(JSON.stringify(data.request), data.content)) });
    }
  } catch (error) {
    post({ crash: String(error).trim().split("\n").at(-1) ?? "" });
  }
};
