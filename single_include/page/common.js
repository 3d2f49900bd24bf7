// Helpers for all scripts, and the pictures, which shrink to fit while they stay legible. A click
// or a key gives the full size. Users' text goes on the page only as text nodes.
"use strict";
const byId = (id) => document.getElementById(id);
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}
// A button that is really disabled would lose the focus.
const enable = (button, enabled) => button.setAttribute("aria-disabled", !enabled);
function onPress(button, action) {
  button.onclick = () => {
    if (button.getAttribute("aria-disabled") !== "true") action();
  };
}
const arrowKeys = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};
// Scrolls `view` alone, never the page. A row of a table keeps its first columns in view.
function reveal(view, element) {
  const outer = view.getBoundingClientRect(),
    inner = element.getBoundingClientRect();
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom) {
    view.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (!element.closest("table") && (inner.left < outer.left || inner.right > outer.right)) {
    view.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
for (const picture of document.querySelectorAll(".diagram")) {
  const view = picture.parentNode,
    width = picture.getAttribute("width");
  picture.classList.add("fit");
  picture.style.minWidth = `calc(var(--least-scale) * ${width}px)`;
  view.tabIndex = 0;
  view.setAttribute("role", "group");
  view.setAttribute("aria-label", "Diagram. Enter zooms, and the arrow keys move it.");
  // The point at (x, y) of the window stays where it is.
  const zoom = (fit, x, y) => {
    const before = picture.getBoundingClientRect();
    picture.classList.toggle("fit", fit);
    const after = picture.getBoundingClientRect();
    view.scrollLeft += after.left + ((x - before.left) * after.width) / before.width - x;
    scrollBy(0, after.top + ((y - before.top) * after.height) / before.height - y);
    view.focus({preventScroll: true});
  };
  picture.onpointermove = () => picture.classList.toggle("wide", width > view.clientWidth);
  picture.onclick = (event) =>
    zoom(!picture.classList.contains("fit"), event.clientX, event.clientY);
  view.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const box = view.getBoundingClientRect(),
      way = arrowKeys[event.key];
    const other = !picture.classList.contains("fit");
    const fit = {Enter: other, " ": other, "+": false, "-": true}[event.key];
    if (way) {
      view.scrollLeft += 60 * way[0];
      scrollBy(0, 60 * way[1]);
    } else if (fit !== undefined) {
      zoom(fit, box.left + box.width / 2, Math.max(box.top, 0));
    } else return;
    event.preventDefault();
  };
}
