// Where the model runs. A backend is a function from a request to the promise of an answer.

const KERNEL_PATIENCE = 60_000; // ms; a kernel may be busy with other cells
const NEAR = "100% 0px"; // within one screen's height

/** Numbers the requests, and settles each one's promise when its reply arrives. */
class Exchange {
  #waiting = new Map();

  ask(send) {
    const id = Math.random().toString(36).slice(2); // two views of one widget hear each other
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { resolve, reject });
      send(id);
    });
  }

  receive({ id, answer }) {
    this.#waiting.get(id)?.resolve(JSON.parse(answer));
    this.#waiting.delete(id);
  }

  failAll(message) {
    for (const { reject } of this.#waiting.values()) reject(new Error(message));
    this.#waiting.clear();
  }
}

/** The page's one worker, started when it is first needed and again after a failure. */
function sharedWorker() {
  if (!window.codlibWorker) {
    const worker = new Worker(new URL("worker.js", window.codlibSiteFiles), { type: "module" });
    const exchange = new Exchange();
    const fail = (why) => {
      worker.terminate();
      window.codlibWorker = null;
      exchange.failAll(`Python did not start in this browser (${why}). Move a control to try again.`);
    };
    worker.onmessage = ({ data }) => (data.failure ? fail(data.failure) : exchange.receive(data));
    worker.onerror = () => fail("its script did not load");
    window.codlibWorker = { worker, exchange };
  }
  return window.codlibWorker;
}

function workerBackend(program) {
  return (request) => {
    const { worker, exchange } = sharedWorker();
    return exchange.ask((id) => worker.postMessage({ id, program, request: JSON.stringify(request) }));
  };
}

/** Calls `action` once, when the element comes near the screen, unless the reader saves data. */
function whenNear(element, action, signal) {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      const savesData = navigator.connection?.saveData || matchMedia("(prefers-reduced-data: reduce)").matches;
      if (!savesData) action();
    },
    { rootMargin: NEAR },
  );
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
}

function kernelBackend(model) {
  const exchange = new Exchange();
  model.on("msg:custom", (reply) => exchange.receive(reply));
  return (request) => {
    const giveUp = () => exchange.failAll("No kernel answered. Run this cell again.");
    const timer = setTimeout(giveUp, KERNEL_PATIENCE);
    return exchange
      .ask((id) => model.send({ id, request: JSON.stringify(request) }))
      .finally(() => clearTimeout(timer));
  };
}

/** Runs `work` once at a time. Calls made meanwhile become one, made when it is done. */
function latestOnly(work) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await work(() => !wanted);
      }
    } finally {
      running = false;
    }
  };
}
