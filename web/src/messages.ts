// What the page and the worker say to each other. xli_lindo/page/ is the other end.

export interface Range {
  from: number;
  to: number;
}

export interface Message extends Range {
  severity: "error" | "warning";
  message: string;
  line: number;
}

export interface Progress {
  best?: number | null;
  bound?: number | null;
  values?: number[];
}

export type Request =
  | { kind: "check" | "mps"; text: string }
  | { kind: "solve"; text: string; options: Record<string, unknown>; stoppedAt?: Progress }
  | { kind: "open"; name: string; encoding: string | null; most: number };

export interface Solved {
  report: string;
  status: string;
  summary: string;
  objective: number | null;
  isProven: boolean;
  picture: string | null;
  conflict: Range[];
}

export interface Reply {
  failure?: string;
  diagnostics?: Message[];
  solved?: Solved;
  text?: string;
  notices?: string[];
  isEncodingAssumed?: boolean;
}

export type ToWorker = { base: string } | { request: Request; content: Uint8Array | undefined };
export type FromWorker =
  { loaded: number } | { progress: Progress } | { reply: Reply } | { crash: string };
