// Whether the reader is still moving a slider, and so wants a quick draft.

const KEY_PAUSE = 250; // ms without a key, after which a slider counts as let go

class Gesture {
  isMoving = false;
  #timer;

  /** Calls `onRest` whenever a slider is let go, until `signal` is aborted. */
  constructor(onRest, signal) {
    const listen = (type, action) => addEventListener(type, action, { capture: true, signal });
    const rest = () => {
      if (!this.isMoving) return;
      this.isMoving = false;
      onRest();
    };
    const move = ({ type, target }) => {
      if (!target.closest?.(".codlib-controls .noUi-target")) return;
      this.isMoving = true;
      clearTimeout(this.#timer);
      if (type === "keydown") this.#timer = setTimeout(rest, KEY_PAUSE);
    };
    for (const type of ["pointerdown", "keydown"]) listen(type, move);
    // A menu or another window can take the pointer, so that its release is never seen.
    for (const type of ["pointerup", "pointercancel", "contextmenu"]) listen(type, rest);
    addEventListener("blur", rest, { signal });
  }
}
