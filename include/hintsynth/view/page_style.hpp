// The style sheet of the HTML page, light and dark.
#pragma once

#include <string_view>

namespace hintsynth::detail {

inline constexpr std::string_view page_style = R"css(
:root {
  color-scheme: light dark;
  --ground: #f3f5f8; --paper: #fff; --rule: #dde2ea; --ink: #1d2532; --soft: #586273;
  --grey: #7d8796; --grey-tint: #f4f5f7; --blue: #2563c9; --blue-ink: #17458f;
  --blue-tint: #eaf1fd; --green: #0b7d55; --green-tint: #dcf5ea; --orange: #c2410c;
  --orange-tint: #fdeee4; --purple: #a21caf; --purple-tint: #faebfb; --red: #c01c28;
  --red-tint: #fde9ea; --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --ground: #10141b; --paper: #1a202a; --rule: #323b4a; --ink: #e4e9f1; --soft: #a3adbd;
    --grey: #8792a3; --grey-tint: #252c38; --blue: #6ea3f7; --blue-ink: #aecbfb;
    --blue-tint: #1e2f4c; --green: #4fd1a0; --green-tint: #153a2f; --orange: #fb9a62;
    --orange-tint: #43291b; --purple: #e38bf0; --purple-tint: #3d2043; --red: #ff8f96;
    --red-tint: #471f23;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 1560px; margin: 0 auto; padding: 20px 20px 48px; background: var(--ground);
  color: var(--ink); font: 15px/1.5 system-ui, sans-serif;
}
header, .row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 10px; }
h1 { margin: 0 6px 0 0; font-size: 26px; overflow-wrap: anywhere; }
h2, summary { margin: 0 0 10px; font-size: 16px; font-weight: 700; }
h3 { margin: 0; font-size: 16px; }
summary { margin: 0; cursor: pointer; }
details[open] > summary { margin-bottom: 10px; }
pre { margin: 0; font: 13px/1.55 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere; }
.card {
  margin-top: 14px; padding: 14px 18px; border: 1px solid var(--rule); border-radius: 12px;
  background: var(--paper);
}
.chip { padding: 2px 11px; border-radius: 99px; background: var(--rule); font-size: 13px; }
.chip.good { background: var(--green-tint); color: var(--green); font-weight: 700; }
.chip.bad { background: var(--orange-tint); color: var(--orange); font-weight: 700; }
.note { margin: 8px 0; color: var(--soft); font-size: 13px; }
.view { position: relative; max-height: 62vh; overflow: auto; }
.view.whole { max-height: none; }

button, select {
  padding: 5px 13px; border: 1px solid var(--grey); border-radius: 7px; background: var(--paper);
  color: inherit; font: inherit; cursor: pointer;
}
button[aria-disabled="true"] { opacity: .4; cursor: default; }
button.primary { border-color: var(--ink); background: var(--ink); color: var(--paper); }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 1px; }

.diagram { display: block; margin: auto; }
.diagram.fit { max-width: 100%; height: auto; }
.diagram.wide { cursor: zoom-out; }
.diagram.wide.fit { cursor: zoom-in; }
.diagram .paper { fill: none; }
.diagram { --pen: var(--soft); --tint: var(--grey-tint); }
.diagram g.completed { --pen: var(--grey); }
.diagram g.learned { --pen: var(--blue); --tint: var(--blue-tint); }
.diagram g.marked { --pen: var(--orange); --tint: var(--orange-tint); }
.diagram g.refused { --pen: var(--purple); --tint: var(--purple-tint); }
.diagram g.now { --pen: var(--green); --tint: var(--green-tint); }
.diagram .line { stroke: var(--pen); }
.diagram .head { fill: var(--pen); }
.diagram .label rect { fill: var(--tint); }
.diagram text { fill: var(--ink); }
.diagram text.completed, .diagram .legend text { fill: var(--soft); }
.diagram text.learned { fill: var(--blue-ink); }
.diagram text.marked { fill: var(--orange); }
.diagram text.refused { fill: var(--purple); }
.diagram text.now { fill: var(--green); }
.diagram .rim { fill: var(--paper); stroke: var(--ink); }
.diagram .marked .rim, .diagram .now .rim {
  fill: var(--tint); stroke: var(--pen); stroke-width: 3;
}
.diagram .arrow.now .line { stroke-width: 3; }
.diagram .faint { opacity: .13; }

.edges { width: 100%; border-collapse: collapse; font: 13px/1.5 var(--mono); }
.edges th, .edges td { padding: 3px 12px; text-align: left; vertical-align: top; }
.edges thead th {
  position: sticky; top: 0; background: var(--paper); color: var(--soft);
  font-family: system-ui, sans-serif;
}
.edges tbody { border-top: 1px solid var(--rule); }
.edges tr { color: var(--soft); }
.edges tr.learned { color: var(--blue-ink); }
.edges tbody th { color: var(--ink); }
.edges tr > :first-child { position: sticky; left: 0; background: var(--paper); }
.edges thead th { z-index: 1; }
.edges thead th:first-child { z-index: 2; }
.edges small { color: var(--soft); font-weight: 400; }
.edges td:nth-child(5) { min-width: 24ch; overflow-wrap: anywhere; }
pre.rules { white-space: pre; }
.edges tr.now td, .edges tbody.now th { background: var(--green-tint); color: var(--green); }

.bench { display: grid; grid-template-columns: minmax(0, 1fr) 370px; gap: 0 14px; align-items: start; }
.part details { margin-top: 6px; }
.part summary { font-size: 14px; overflow-wrap: anywhere; }
.part details summary { font-weight: 400; }
details.part { padding: 6px 0; border-top: 1px solid var(--rule); }
#simulator { position: sticky; top: 8px; max-height: calc(100vh - 16px); overflow-y: auto; }
#buttons { position: sticky; top: -14px; z-index: 1; gap: 6px; padding: 6px 0; background: var(--paper); }
#buttons button { padding: 5px 8px; font-size: 14px; }
.console { display: grid; gap: 3px; }
.console .row { gap: 6px; margin-bottom: 4px; }
.console > span { color: var(--soft); font-size: 13px; }
.signal { font: 14px/1.5 var(--mono); overflow-wrap: anywhere; }
button.signal, output.signal { padding: 4px 13px 4px 10px; border-radius: 99px; }
output.signal { background: var(--grey-tint); color: var(--soft); }
button.signal::before, output.signal::before {
  content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 7px;
  border: 1.5px solid; border-radius: 50%;
}
button.signal.on { border-color: var(--blue); background: var(--blue-tint); color: var(--blue); }
output.signal.on { background: var(--green-tint); color: var(--green); }
.signal.on::before { background: currentColor; }
label.signal select { margin-left: 6px; padding: 4px 6px; }
#status, #verdict, #registers { margin-top: 8px; font-size: 13px; overflow-wrap: anywhere; }
#status { color: var(--soft); }
#verdict p { margin: 0 0 6px; padding: 5px 9px; border-radius: 7px; background: var(--grey-tint); }
#verdict .broken { background: var(--red-tint); color: var(--red); }
#verdict .void { background: var(--orange-tint); color: var(--orange); }
#registers { width: 100%; border-collapse: collapse; font-family: var(--mono); }
#registers th { padding: 2px 10px 2px 0; color: var(--soft); font-weight: 400; text-align: left; }
#registers td {
  width: 46%; padding: 2px 6px;
  background: linear-gradient(to right, var(--green-tint) var(--full, 0%), transparent 0);
}
#registers tr { border-top: 1px solid var(--rule); }

#waves { max-height: 80vh; overflow: auto; scroll-padding-left: 140px; }
#waves table { border-spacing: 0; font: 13px/1 var(--mono); }
#waves th {
  position: sticky; left: 0; z-index: 1; padding: 0 14px 0 0; background: var(--paper);
  font-weight: 400; text-align: right; white-space: nowrap;
}
#waves td { padding: 5px 0; text-align: center; }
#waves .count { color: var(--soft); white-space: nowrap; }
#waves .count td { padding: 5px 7px; }
#waves .input { --pen: var(--blue); --tint: var(--blue-tint); }
#waves .output { --pen: var(--green); --tint: var(--green-tint); }
#waves .corrected { --pen: var(--orange); --tint: var(--orange-tint); }
#waves .next { opacity: .4; }
#waves td.broken { background: var(--red-tint); color: var(--red); }
#waves td.void { background: var(--orange-tint); color: var(--orange); }
#waves :focus-visible { outline-offset: -3px; }
#waves td button {
  display: block; width: 100%; min-width: 50px; height: 24px; padding: 0 8px; opacity: 1;
  border: 0 solid var(--pen); border-bottom-width: 2px; border-radius: 0; background: none;
}
#waves td button.high { border-top-width: 2px; border-bottom-width: 0; background: var(--tint); }
#waves td button.bus { border-top-width: 2px; background: var(--tint); }
#waves td button.edge { border-left-width: 2px; }
#waves td button[aria-disabled="false"]:hover { box-shadow: inset 0 0 0 99px #8883; }
#waves .corrected button { background: var(--tint); }
#example { margin-top: 10px; padding: 10px 12px; border-radius: 7px; background: var(--ground); }

.stepper { display: grid; grid-template-columns: 270px minmax(0, 1fr); gap: 18px; margin-top: 12px; }
#events { position: relative; max-height: 68vh; margin: 0; padding: 0; overflow: auto; }
#events button { display: block; width: 100%; padding: 3px 9px; border: 0; text-align: left; }
#events button.now { background: var(--blue-tint); color: var(--blue-ink); }
#scrubber { flex: 1; }
.frame pre { max-height: 24vh; margin: 6px 0 10px; overflow: auto; }
#problem h3 { margin: 8px 0 4px; font-size: 14px; }
.numbered { counter-reset: line; }
.numbered span { display: block; padding-left: 6ch; }
.numbered span::before {
  content: counter(line); counter-increment: line; float: left; width: 4.5ch; margin-left: -6ch;
  color: var(--grey); text-align: right; white-space: nowrap;
}
@media (max-width: 900px) {
  .bench { display: block; }
  #simulator {
    top: auto; bottom: 0; z-index: 3; max-height: 42vh; padding: 0 10px 8px;
    box-shadow: 0 -4px 14px #0003;
  }
  #simulator h2 { display: none; }
  #buttons { top: 0; }
  .console { grid-template-columns: auto 1fr; gap: 3px 8px; align-items: baseline; }
  #waves td button { scroll-margin-bottom: 45vh; }
}
@media (max-width: 720px) {
  body { padding: 12px 8px; }
  .card { padding: 12px 10px; }
  .signal { font-size: 13px; }
  .edges th, .edges td { padding: 3px 6px; }
  .edges small { display: block; max-width: 12ch; overflow-wrap: anywhere; }
  .stepper { grid-template-columns: minmax(0, 1fr); }
  #events { display: none; }
}
)css";

}  // namespace hintsynth::detail
