// The widget: it asks a backend whenever a control moves, and shows the answer.

const ADDRESS_DELAY = 250; // ms; browsers limit how often a page may change its address
const SLOW = 500; // ms; dimming any sooner would flicker

function add(parent, tag, className = "", text = "") {
  const element = Object.assign(document.createElement(tag), { className, textContent: text });
  parent.append(element);
  return element;
}

class Display {
  constructor(root, spec) {
    this.root = root;
    this.panels = spec.panels;
    root.classList.add("codlib-drawing");
    this.note = add(root, "p", "codlib-note");
    this.status = add(root, "p", "codlib-status");
    this.status.setAttribute("role", "status");
    const result = add(root, "div", "codlib-result");
    this.grid = add(result, "div", "codlib-panels");
    this.message = add(result, "p", "codlib-message");
    this.message.setAttribute("aria-live", "polite");
    this.facts = add(result, "div", "codlib-facts");
    this.command = add(result, "pre", "codlib-command");
    this.buttons = add(root, "div", "codlib-buttons");
    this.charts = [];
    this.draftNote = "";
  }

  addButton(label, action) {
    const button = add(this.buttons, "button", "", label);
    button.type = "button";
    button.onclick = action;
    return button;
  }

  /** The state is "ready", "draft", "busy", "slow", "failed" or "frozen". A stale result is dimmed. */
  setState(state, text = "") {
    this.root.dataset.state = state;
    const status = text || this.draftNote;
    if (status !== this.status.textContent) this.status.textContent = status; // or it is read out again
    clearTimeout(this.timer);
    if (state === "busy") this.timer = setTimeout(() => this.setState("slow", text), SLOW);
  }

  show(result, isDraft = false) {
    this.draftNote = isDraft ? `A draft while the slider moves: ${result.draft}.` : "";
    this.root.classList.toggle("codlib-draft", isDraft);
    this.message.ariaBusy = isDraft; // a screen reader waits for the full answer
    this.#makeCharts(Object.keys(result.lines));
    for (const chart of this.charts) chart.show(result);
    this.message.textContent = result.message ?? "";
    this.command.textContent = result.command ?? "";
    this.facts.replaceChildren();
    this.facts.dataset.exact = JSON.stringify(isDraft ? {} : (result.exact ?? {}));
    for (const [label, value] of Object.entries(result.facts ?? {})) {
      const fact = add(this.facts, "div");
      add(fact, "div", "codlib-fact-label", label);
      add(fact, "div", "codlib-fact-value", value);
    }
  }

  #makeCharts(lineNames) {
    if (String(lineNames) === this.lineNames) return;
    this.lineNames = String(lineNames);
    this.destroy();
    const look = { syncKey: Math.random(), height: this.panels.length > 1 ? 190 : 300 };
    this.charts = this.panels.map((panel) => new Chart(this.grid, panel, lineNames, look));
    for (const chart of this.charts) chart.fit();
  }

  destroy() {
    for (const chart of this.charts) chart.plot.destroy();
    this.grid.replaceChildren();
  }
}

/** Keeps the charts at the page's width and in its theme. Returns the function that stops it. */
function followPage(display) {
  const size = new ResizeObserver(() =>
    requestAnimationFrame(() => {
      for (const chart of display.charts) chart.fit();
      nameSliders(display.root.closest(".codlib-explorer"));
    }),
  );
  size.observe(display.grid);
  const theme = new MutationObserver(() => display.charts.forEach((chart) => chart.repaint()));
  theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  theme.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  return () => [size, theme].forEach((observer) => observer.disconnect());
}

/** ipywidgets leaves a slider's handle without a name for screen readers. */
function nameSliders(explorer) {
  for (const slider of explorer?.querySelectorAll(".widget-slider") ?? []) {
    const name = slider.querySelector("label").textContent;
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
  }
}

function debounced(action, delay) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}

function makeLive(model, spec, display, signal) {
  const onStaticPage = Boolean(window.codlibSiteFiles);
  const backend = onStaticPage ? workerBackend(spec.program) : kernelBackend(model);
  const settings = new Settings(model, spec);
  const drafts = spec.drafts && onStaticPage; // a kernel is quick enough without
  const gesture = new Gesture(() => needsRefining && update(), signal);
  let hasAnswered = false;
  let isInUse = false;
  let needsRefining = false;

  async function ask(request) {
    isInUse = true;
    const result = await backend(request);
    hasAnswered = true;
    if (result.error) throw new Error(result.error);
    return result;
  }

  /** Starts Python and runs the model unseen, which fills its caches, until the reader needs it. */
  async function rehearse() {
    await backend();
    hasAnswered = true;
    if (!isInUse) await backend({ settings: settings.values });
    if (!isInUse && drafts) await backend({ settings: { ...settings.values, draft: true } });
  }

  const waiting = () =>
    onStaticPage ? "Starting Python in your browser, once only…" : "Waiting for the kernel…";

  // One request at a time, so that a draft can never arrive after the answer that replaces it.
  const update = latestOnly(async (isLatest) => {
    const values = settings.values;
    const start = performance.now();
    display.setState("busy", hasAnswered ? "" : waiting());
    needsRefining = drafts && gesture.isMoving;
    try {
      const result = await ask({ settings: needsRefining ? { ...values, draft: true } : values });
      needsRefining &&= Boolean(result.draft);
      display.show(result, needsRefining);
      display.setState(!isLatest() ? "busy" : needsRefining ? "draft" : "ready");
      const detail = { settings: values, draft: needsRefining, milliseconds: performance.now() - start };
      display.root.dispatchEvent(new CustomEvent("codlib:drawn", { bubbles: true, detail }));
    } catch (error) {
      display.setState("failed", error.message);
    }
  });

  display.addButton("Reset", () => settings.set({}));
  const download = display.addButton("Download CSV", async () => {
    const values = settings.values;
    if (download.ariaBusy) return;
    download.ariaBusy = "true";
    display.status.textContent = "Computing the table in full…";
    try {
      saveCsv(spec.name, (await ask({ settings: values, download: true })).lines, values);
      display.status.textContent = display.draftNote;
    } catch (error) {
      display.status.textContent = error.message;
    }
    download.ariaBusy = null;
  });

  if (onStaticPage) {
    display.note.textContent = settings.readAddress();
    settings.onChange(debounced(() => settings.writeAddress(), ADDRESS_DELAY));
    // A failure is told when the reader's first move tries again.
    whenNear(display.root, () => rehearse().catch(() => {}), signal);
  }
  settings.onChange(() => {
    display.note.textContent = "";
    queueMicrotask(update); // after the rest of a reset, which moves several controls
  });
  display.setState("ready");
  if (!settings.areDefaults) update();
}

export default {
  render({ model, el }) {
    const spec = JSON.parse(model.get("spec"));
    const display = new Display(el, spec);
    const removal = new AbortController();
    display.show(spec.first);
    if (window.codlibSiteFiles && location.protocol === "file:") {
      model.set("frozen", true);
      display.setState("frozen", "To make the controls live, open the book with: codlib serve");
    } else {
      makeLive(model, spec, display, removal.signal);
    }
    const stopFollowing = followPage(display);
    return () => {
      removal.abort();
      stopFollowing();
      display.destroy();
    };
  },
};
