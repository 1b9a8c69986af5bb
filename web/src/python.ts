// The page's side of the worker.
//
// A busy worker hears no message, so a stop has to end it. During a long solve a second worker is
// started: it checks what is typed meanwhile, and takes over after a stop.

import type { FromWorker, Progress, Reply, Request, ToWorker } from "./messages";
import workerUrl from "./worker.ts?worker&url";

const MILLISECONDS_BEFORE_A_SPARE = 700;

// A worker from a blob inherits the page's Content-Security-Policy, and one from a file does not.
const script = `import ${JSON.stringify(new URL(workerUrl, document.baseURI).href)};`;

class Interpreter {
  private readonly worker = new Worker(
    URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
    { type: "module" },
  );
  private readonly waiting: ((reply: Reply) => void)[] = [];
  hasEnded = false;
  onProgress = (_: Progress) => {};

  constructor(onLoading: (share: number) => void) {
    const crash = (reason: string) =>
      this.end({
        failure: `Python stopped (${reason}). Try again; if that fails too, check your connection or use a newer browser.`,
      });
    this.worker.onerror = () => crash("it could not be loaded");
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("loaded" in data) onLoading(data.loaded);
      else if ("progress" in data) this.onProgress(data.progress);
      else if ("reply" in data) this.waiting.shift()?.(data.reply);
      else crash(data.crash);
    };
    this.post({ base: document.baseURI });
  }

  ask(request: Request, content?: Uint8Array): Promise<Reply> {
    this.post({ request, content });
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  end(reply: Reply): void {
    this.hasEnded = true;
    this.worker.terminate();
    for (const resolve of this.waiting.splice(0)) resolve(reply);
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }
}

export class Python {
  private free: Interpreter | undefined;
  private busy: Interpreter | undefined;
  private stopped = false;
  private isLoaded = false;

  constructor(private readonly onLoading: (share: number) => void) {}

  private interpreter(): Interpreter {
    if (!this.free || this.free.hasEnded) {
      this.free = new Interpreter((share) => {
        if (!this.isLoaded) this.onLoading(share);
        this.isLoaded ||= share === 1;
      });
    }
    return this.free;
  }

  /** Resolves to an empty reply if a stop has ended the worker that had the request. */
  ask(request: Request, content?: Uint8Array): Promise<Reply> {
    return this.interpreter().ask(request, content);
  }

  async solve(
    request: Request & { kind: "solve" },
    show: (progress: Progress) => void,
  ): Promise<Reply> {
    const solver = this.interpreter();
    const reached: Progress = { best: null };
    [this.busy, this.stopped] = [solver, false];
    solver.onProgress = (progress) => show(Object.assign(reached, progress));
    const spare = setInterval(() => {
      if (this.isLoaded && this.free === solver) this.free = undefined;
      this.interpreter();
    }, MILLISECONDS_BEFORE_A_SPARE);
    const reply = await solver.ask(request);
    clearInterval(spare);
    this.busy = undefined;
    if (this.stopped) return this.ask({ ...request, stoppedAt: reached });
    // Whatever was asked of it before the spare came is answered first.
    if (this.free !== solver && !solver.hasEnded)
      solver.ask({ kind: "check", text: "" }).then(() => solver.end({}));
    return reply;
  }

  stop(): void {
    this.stopped = true;
    this.busy?.end({});
  }
}
