// The lecturer's controls. RISE's own keys stop working whenever a change of slide hides the cell in focus.
import { openNotes } from "./notes.js";

const TYPING = ".cm-content, .jp-Dialog, textarea, [contenteditable=true], input:not([type=checkbox], [type=radio])";

const movesControl = event => /^(Arrow|Home|End)/.test(event.key) && event.target.closest(".jupyter-widgets");
const reveal = (method, ...args) => window.postMessage(JSON.stringify({ method, args }), location.origin);

export function present(panel, documents, actions) {
  // The show has its own copy of the notebook. Saving it would put the notebook's tab in conflict with the file.
  documents.autosave = false;

  const run = addRunButton(panel, actions);
  const go = (...call) => () => {
    document.activeElement.blur(); // or a slider on the last slide would keep the arrow keys
    reveal(...call);
  };
  const [next, back] = [go("next"), go("prev")];
  const keys = {
    " ": event => (event.shiftKey ? back() : next()),
    PageDown: next, ArrowRight: next, ArrowDown: next,
    PageUp: back, ArrowLeft: back, ArrowUp: back,
    Home: go("slide", 0),
    End: go("slide", Number.MAX_SAFE_INTEGER),
    f: () => (document.fullscreenElement ? document.exitFullscreen() : panel.node.requestFullscreen()),
    r: run,
    t: () => openNotes(panel.node, onKey),
  };

  function onKey(event) {
    const act = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey || event.target.closest(TYPING)) return;
    if (movesControl(event)) {
      event.target.dataset.lmSuppressShortcuts = ""; // or the notebook would select the next cell
      return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
    act(event);
  }
  window.addEventListener("keydown", onKey, true);
  // A key that has moved a control must not reach reveal.js.
  panel.node.addEventListener("keydown", event => movesControl(event) && event.stopPropagation());
}

// Nothing runs until the lecturer asks. Unlike Run All Cells, this stays on the present slide.
function addRunButton(panel, actions) {
  const button = panel.node.appendChild(document.createElement("button"));
  button.id = "relialab-run";
  button.textContent = "Run the chapter, to make its explorers live (R)";
  button.style.cssText = "position: absolute; left: 8px; bottom: 8px; z-index: 40; font-size: 14px; cursor: pointer";
  button.onclick = async () => {
    if (button.disabled) return;
    Object.assign(button, { disabled: true, hidden: false, textContent: "Running…" });
    let done = false;
    try {
      await panel.sessionContext.ready;
      const cells = panel.content.widgets.filter(cell => cell.model.type === "code");
      done = await actions.runCells(panel.content, cells, panel.sessionContext);
    } finally {
      const textContent = "The chapter did not run to its end. Run it again (R)";
      Object.assign(button, { disabled: false, hidden: done, textContent });
    }
  };
  return button.onclick;
}
