// Carries requests to the workers that run Python, and finds another when one stops answering.
"use strict";

const pilelibWorkers = (() => {
  const workerAddress = new URL("runtime/worker.js", document.currentScript.src);
  const NAME = "pilelib-python-name";
  // How long a shared Python may ignore a request, in milliseconds.
  const PATIENCE = 5000;

  function remember(key, value) {
    try {
      localStorage.setItem(key, value);
    } catch {
      // Storage is full, and nothing here depends on it.
    }
  }

  // One Python. A shared one serves every tab and outlives its page, so the next finds it running.
  function link(shared) {
    const waiting = new Map();
    let worker = null;
    let lastId = 0;
    let running = false;
    let ignored;
    const port = () => worker.port ?? worker;

    function disconnect() {
      clearTimeout(ignored);
      if (worker) worker.onerror = port().onmessage = null;
      worker?.terminate?.();
      worker = null;
      running = false;
    }

    function stop(reason) {
      disconnect();
      for (const request of waiting.values()) request.reject(new Error(reason));
      waiting.clear();
    }

    function reconnect() {
      disconnect();
      for (const { sent } of waiting.values()) post(sent);
    }

    // It is stuck on another page's work, or gone. Later pages share a new one, by a new name.
    function giveUpSharing() {
      shared = false;
      remember(NAME, String(Date.now()));
      reconnect();
    }

    function receive({ data }) {
      clearTimeout(ignored);
      if (data.heard) return;
      if (data.failed) return stop(data.failed);
      if (data.progress) return waiting.forEach((request) => request.progress(data.progress));
      running = true;
      waiting.get(data.id)?.resolve(data.reply);
      waiting.delete(data.id);
    }

    function start() {
      const address = `${workerAddress}?v=${PILELIB_VERSION}`;
      const options = { type: "module", name: localStorage.getItem(NAME) ?? "", extendedLifetime: true };
      try {
        if (shared) worker = new SharedWorker(address, options);
      } catch {
        shared = false;
      }
      worker ??= new Worker(address, options);
      worker.onerror = () => (shared ? giveUpSharing() : stop("its files did not load"));
      port().onmessage = receive;
    }

    function post(sent) {
      // While it has work of ours, its silence means nothing.
      const idle = !worker || waiting.size === 1;
      if (!worker) start();
      const acknowledge = shared && idle;
      if (acknowledge) ignored = setTimeout(giveUpSharing, PATIENCE);
      port().postMessage({ ...sent, acknowledge });
    }

    function ask(program, message, progress) {
      return new Promise((resolve, reject) => {
        const sent = { id: ++lastId, program, message };
        waiting.set(sent.id, { sent, resolve, reject, progress });
        post(sent);
      });
    }

    // The Back button can bring a page back whole, long after its shared Python has ended.
    addEventListener("pageshow", ({ persisted }) => persisted && shared && reconnect());
    return { ask, isRunning: () => running };
  }

  return { common: link(true), own: link(false), remember };
})();
