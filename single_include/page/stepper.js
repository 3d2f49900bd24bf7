// Shows one event of a recording at a time.
const frames = [...document.querySelectorAll(".frame")];
const entries = frames.map((frame, at) => {
  const entry = make("button", "", frame.querySelector("h3").textContent);
  entry.onclick = () => show(at);
  entry.tabIndex = -1;
  byId("events").append(entry);
  return entry;
});
let shown = 0;
function show(at) {
  frames[shown].hidden = true;
  entries[shown].classList.remove("now");
  entries[shown].tabIndex = -1;
  shown = Math.max(0, Math.min(at, frames.length - 1));
  frames[shown].hidden = false;
  entries[shown].classList.add("now");
  entries[shown].tabIndex = 0;
  reveal(byId("events"), entries[shown]);
  byId("scrubber").value = shown;
  byId("position").textContent = `${shown + 1} of ${frames.length}`;
  enable(byId("earlier"), shown > 0);
  enable(byId("later"), shown < frames.length - 1);
}
byId("scrubber").max = frames.length - 1;
byId("scrubber").oninput = () => show(Number(byId("scrubber").value));
byId("earlier").onclick = () => show(shown - 1);
byId("later").onclick = () => show(shown + 1);
byId("events").onkeydown = (event) => {
  if (!arrowKeys[event.key]?.[1]) return;
  event.preventDefault();
  show(shown + arrowKeys[event.key][1]);
  entries[shown].focus({preventScroll: true});
};
for (const frame of frames) frame.hidden = true;
show(0);
