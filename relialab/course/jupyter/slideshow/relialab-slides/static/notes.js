// The speaker's window. RISE's own throws the show back to its first slide, and leaves the formulas blank.
const STYLE = `
  body { max-width: 44em; margin: 1em auto; padding: 0 1em; font: 22px/1.45 Arial, sans-serif; }
  header { color: #17456e; font-weight: bold; }
  pre { padding: 0.5em; background: #f3f3f3; font-size: 16px; white-space: pre-wrap; }`;

let speaker, watcher;

export function openNotes(show, onKey) {
  if (speaker && !speaker.closed) return speaker.focus();
  speaker = window.open("", "", "width=900,height=700");
  if (!speaker) return alert("Let this page open pop-up windows, to see the speaker's notes.");
  speaker.document.title = "Speaker's notes";
  speaker.addEventListener("keydown", event => /^Arrow(Up|Down)/.test(event.key) || onKey(event));
  window.addEventListener("pagehide", () => speaker.close());

  const sheets = [...document.querySelectorAll("style")].map(style => style.sheet);
  const rules = sheets.flatMap(sheet => [...(sheet?.cssRules ?? [])].map(rule => rule.cssText));
  const formulas = rules.filter(rule => /mjx/i.test(rule));
  speaker.document.head.append(element("style", [STYLE, ...formulas].join("\n")));

  let shown;
  const update = () => {
    const slide = show.querySelector("section.present > section.present");
    if (speaker.closed || !slide || slide === shown) return;
    shown = slide;
    const slides = [...show.querySelectorAll(".slides > section > section")];
    const notes = notesOf(slide, slides[slides.indexOf(slide) + 1]);
    const heading = element("header", `Slide ${slides.indexOf(slide) + 1} of ${slides.length}`);
    speaker.document.body.replaceChildren(heading, ...(notes.length ? notes : [element("p", "No notes.")]));
    speaker.scrollTo(0, 0);
  };
  watcher?.disconnect();
  watcher = new MutationObserver(update);
  watcher.observe(show, { subtree: true, attributeFilter: ["class"] });
  update();
}

// What is left out of a slide's opening cell speaks of the slide before.
function notesOf(slide, following) {
  const cells = [...slide.querySelectorAll(".jp-Cell")].slice(1);
  if (following) cells.push(following.querySelector(".jp-Cell"));
  return cells.flatMap(cell => (cell.closest("aside.notes") ? copy(cell) : leftOut(cell)));
}

function leftOut(cell) {
  const blocks = [...cell.querySelectorAll(".jp-RenderedMarkdown > *")];
  return blocks.filter(block => getComputedStyle(block).display === "none").map(block => block.cloneNode(true));
}

function copy(cell) {
  const prose = cell.querySelector(".jp-RenderedMarkdown");
  const lines = [...cell.querySelectorAll(".cm-line")].map(line => line.textContent);
  return prose ? prose.cloneNode(true) : element("pre", lines.join("\n"));
}

function element(tag, textContent) {
  return Object.assign(speaker.document.createElement(tag), { textContent });
}
