// Put Python's words on the page. Text is only ever set as text.

import type { Message, Solved } from "./messages";

export function element<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function showNotice(...lines: (string | undefined)[]): void {
  element("notice").textContent = lines.filter(Boolean).join("\n");
}

/** With no share the bar is hidden, and with null it only shows that work goes on. */
export function showStatus(text: string, share?: number | null): void {
  const bar = element<HTMLProgressElement>("progress");
  element("status").textContent = text;
  bar.hidden = share === undefined;
  if (typeof share === "number") bar.value = share;
  else bar.removeAttribute("value");
}

export function showMessages(messages: Message[], goTo: (position: number) => void): void {
  const items = messages.map(({ severity, message, line, from }) => {
    const button = Object.assign(document.createElement("button"), {
      className: severity,
      textContent: `Line ${line}, ${severity}: ${message}`,
      onclick: () => goTo(from),
    });
    const item = document.createElement("li");
    item.append(button);
    return item;
  });
  element("messages").replaceChildren(...items);
}

export function showSolved(solved: Solved | undefined, otherwise = ""): void {
  const [proof, picture] = [element("proof"), element("picture")];
  element("summary").textContent = solved?.summary ?? "Not solved";
  element("report").replaceChildren(
    Object.assign(document.createElement("pre"), { textContent: solved?.report ?? otherwise }),
  );
  Object.assign(element("result").dataset, {
    status: solved?.status ?? "error",
    objective: solved?.objective ?? "",
  });
  proof.hidden = element("save-report").disabled = !solved;
  proof.textContent = solved?.isProven ? "Proven in exact arithmetic" : "Not proven";
  proof.classList.toggle("proven", Boolean(solved?.isProven));
  picture.hidden = element("save-picture").disabled = !solved?.picture;
  // Python has escaped every name in it.
  picture.replaceChildren(
    solved?.picture
      ? new DOMParser().parseFromString(solved.picture, "image/svg+xml").documentElement
      : "",
  );
}

export function markOld(reason: string): void {
  element("result").classList.toggle("old", Boolean(reason));
  Object.assign(element("old"), {
    hidden: !reason,
    textContent: reason && `Old result: ${reason}`,
  });
}

export function save(name: string, text: string, type = "text/plain"): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  element<HTMLDetailsElement>("saving").open = false;
}
