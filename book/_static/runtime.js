// The page's one Python runtime, started before it is wanted, and helpers for its users.
"use strict";

const pilelib = (() => {
  const workerAddress = new URL("runtime/worker.js", document.currentScript.src);
  const waiting = new Map();
  let worker = null;
  let lastId = 0;
  let running = false;
  const USED = "pilelib-used-python";

  function stop(reason) {
    worker?.terminate();
    worker = null;
    running = false;
    for (const request of waiting.values()) request.reject(new Error(reason));
    waiting.clear();
  }

  function startWorker() {
    worker = new Worker(`${workerAddress}?v=${PILELIB_VERSION}`, { type: "module" });
    worker.onerror = () => stop("its files did not load");
    worker.onmessage = ({ data }) => {
      if (data.failed) return stop(data.failed);
      if (data.progress) return waiting.forEach((request) => request.progress(data.progress));
      running = true;
      waiting.get(data.id)?.resolve(data.reply);
      waiting.delete(data.id);
    };
  }

  function ask(program, message, progress) {
    return new Promise((resolve, reject) => {
      if (!worker) startWorker();
      waiting.set(++lastId, { resolve, reject, progress });
      worker.postMessage({ id: lastId, program, message });
    });
  }

  // A request with no message only loads the program. A failure is reported when it is next used.
  const prepare = (root) => ask(root.dataset.program, null, () => {}).catch(() => {});
  const near = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        near.unobserve(target);
        prepare(target);
      }
    },
    { rootMargin: "800px" },
  );
  const loaded = new Promise((resolve) => addEventListener("load", resolve));

  function remember() {
    try {
      localStorage.setItem(USED, "true");
    } catch {
      // Storage is full. Python still starts near a panel.
    }
  }

  function usedBefore() {
    try {
      return Boolean(localStorage.getItem(USED));
    } catch {
      return false;
    }
  }

  // Python starts as the reader nears `root`, or at once for a reader who has used it before.
  async function startEarly(root) {
    if (navigator.connection?.saveData || !root.dataset.program) return;
    if (!worker && usedBefore()) prepare(root);
    await loaded;
    near.observe(root);
  }

  // Returns a function that sends a message to the Python behind `root`, and shows its progress.
  // That function gives null if Python cannot run; the next call tries again.
  function connect(root, invitation) {
    const status = root.querySelector(".pl-status");
    if (location.protocol === "file:") {
      status.textContent =
        "This is a still picture: browsers do not run Python from a file. Use “pilelib serve”.";
      return null;
    }
    const enter = (state, text) => {
      root.dataset.state = state;
      status.textContent = text;
    };
    enter("idle", invitation);
    startEarly(root);
    return async (message) => {
      if (!running) enter("loading", "Loading Python (about 7 MB, once)…");
      try {
        const reply = await ask(root.dataset.program, message, (text) => enter("loading", text));
        if (root.dataset.state !== "live") remember();
        enter("live", "");
        return reply;
      } catch (error) {
        enter("failed", `Python could not start (${error.message}), so this stays as it was.`);
        return null;
      }
    };
  }

  function button(parent, label, action) {
    const element = Object.assign(document.createElement("button"), {
      type: "button",
      className: "pl-button",
      textContent: label,
    });
    element.addEventListener("click", () => action(element));
    return parent.appendChild(element);
  }

  const buttonRow = () => Object.assign(document.createElement("div"), { className: "pl-buttons" });

  // Saved text only ever reaches the page through here, as text.
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  function forEach(selector, action) {
    addEventListener("DOMContentLoaded", () => document.querySelectorAll(selector).forEach(action));
  }

  return { connect, button, buttonRow, element, forEach };
})();
