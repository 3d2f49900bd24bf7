// One self-contained HTML page for a machine: its diagram, its table and a simulator. The page
// loads nothing, and its content security policy keeps it so.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/text/markup.hpp"
#include "hintsynth/view/frame.hpp"
#include "hintsynth/view/page_data.hpp"
#include "hintsynth/view/page_script.hpp"
#include "hintsynth/view/page_style.hpp"
#include "hintsynth/view/write_svg.hpp"

namespace hintsynth {

/// Everything here but the pictures is plain text.
struct Page {
  Text title = "Controller";
  /// Whether the machine is the environment's counter-strategy, which the reader plays against.
  /// One without states stands for a proof that came with none.
  bool unrealizable = false;
  Text explanation{};  ///< Shown first.
  Text problem{};      ///< Shown folded up, at the end.
  List<Frame> frames{};
  List<List<Text>> reasons{};  ///< For each state and edge, or empty: a column of the table.
};

namespace detail {

class PageWriter {
 public:
  constexpr PageWriter(const Machine& machine, const Page& page) : machine_(machine), page_(page) {}

  constexpr Text write() {
    write_head();
    if (!page_.explanation.empty()) {
      html_ += Text("<section class=\"card\" id=\"explanation\"><h2>") +
               (page_.unrealizable ? "Why there is no controller" : "Notes") + "</h2><pre>" +
               escape_markup(page_.explanation) + "</pre></section>\n";
    }
    if (machine_.size() > 0) {
      write_machine();
      write_simulator();
    }
    if (!page_.frames.empty()) {
      write_stepper();
    }
    if (!page_.problem.empty()) {
      html_ += Text("<details class=\"card\" id=\"problem\"><summary>The problem</summary><pre>") +
               escape_markup(page_.problem) + "</pre></details>\n";
    }
    write_scripts();
    return html_ + "</body>\n</html>\n";
  }

 private:
  // Past either limit a diagram is more tangle than help, so the table comes first.
  static constexpr Index most_legible_states = 15;
  static constexpr Index most_legible_edges = 100;

  static constexpr Text chip(Index count, std::string_view noun) {
    return Text("<span class=\"chip\">") + counted(count, noun) + "</span>";
  }

  constexpr void write_head() {
    const Text title = escape_markup(page_.title);
    html_ += R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
)";
    html_ += Text("<title>") + title + "</title>\n<style>" + page_style() +
             "</style>\n</head>\n<body>\n<header><h1>" + title + "</h1>";
    if (page_.unrealizable) {
      html_ += "<span class=\"chip bad\">Unrealizable</span>";
    } else {
      html_ += Text("<span class=\"chip good\">") +
               (machine_.semantics == Semantics::moore ? "Moore" : "Mealy") + " machine</span>" +
               chip(machine_.size(), "state") + chip(edge_count(machine_), "edge");
    }
    html_ += "</header>\n";
  }

  constexpr void write_machine() {
    const bool legible =
        machine_.size() <= most_legible_states && edge_count(machine_) <= most_legible_edges;
    html_ += Text("<section class=\"card\" id=\"machine\"><h2>") +
             (page_.unrealizable ? "The environment's winning strategy" : "The controller") +
             "</h2>\n";
    if (legible) {
      const Diagram diagram = state_diagram(machine_);
      html_ += Text("<div class=\"view whole\">") + DiagramSvg(diagram).write("State diagram") +
               "</div>\n<p class=\"note\">An arrow reads <code>" +
               (page_.unrealizable ? "your outputs / <b>its inputs" : "inputs / <b>outputs") +
               " that are on</b></code>. Point at a state to see only its arrows.</p>\n"
               "<details" +
               (page_.reasons.empty() ? "" : " open") + "><summary>As a table</summary>\n";
    }
    write_table();
    html_ += legible ? "</details></section>\n" : "</section>\n";
  }

  constexpr void write_table() {
    GuardWriter writer(machine_.bdds, machine_.signals);
    const bool has_learned = has_learned_edge(machine_);
    html_ += Text("<div class=\"view\"><table id=\"edges\"><thead><tr><th>State<th>") +
             (page_.unrealizable ? "Your outputs<th>Its inputs" : "Inputs<th>Outputs") +
             "<th>Next" +
             (!page_.reasons.empty() ? "<th>Why"
              : has_learned          ? "<th>Origin"
                                     : "") +
             "</thead>\n";
    for (Index state = 0; state < machine_.size(); ++state) {
      const List<Edge>& edges = machine_.states[state];
      html_ += Text("<tbody data-state=\"") + decimal(state) + "\">";
      if (edges.empty()) {
        html_ += Text("<tr><th>") + decimal(state) + "<td colspan=\"3\">no edges\n";
      }
      for (Index at = 0; at < edges.size(); ++at) {
        const bool learned = edges[at].origin == Origin::example;
        html_ += Text("<tr data-edge=\"") + decimal(at) + (learned ? "\" class=\"learned" : "") +
                 "\"><th>" + (at == 0 ? decimal(state).view() : "");
        html_ += Text("<td>") + escape_markup(writer(edges[at].guard));
        html_ += Text("<td>") + escape_markup(writer.outputs(edges[at]));
        html_ += Text("<td>") + decimal(edges[at].target);
        if (!page_.reasons.empty()) {
          html_ += Text("<td>") + escape_markup(page_.reasons[state][at]);
        } else if (has_learned) {
          html_ += learned ? "<td>learned" : "<td>completed";
        }
        html_ += '\n';
      }
      html_ += "</tbody>\n";
    }
    html_ += "</table>";
    for (const Text& note : alias_notes(writer)) {
      html_ += Text("<pre>") + escape_markup(note) + "</pre>\n";
    }
    html_ += "</div>\n";
  }

  constexpr void write_simulator() {
    const std::string_view controls = "</span><div class=\"row\" id=\"controls\"></div>\n";
    const std::string_view lamps = "</span><div class=\"row\" id=\"lamps\"></div>\n";
    html_ += Text("<section class=\"card\" id=\"simulator\"><h2>") +
             (page_.unrealizable ? "Play against it" : "Try it") + "</h2><div class=\"console\">\n";
    if (page_.unrealizable) {
      html_ += Text("<span>It plays") + lamps + "<span>You answer" + controls;
    } else {
      html_ += Text("<span>Inputs") + controls + "<span>Outputs" + lamps;
    }
    html_ += R"(<span></span><div class="row"><button class="primary" id="step">Step</button>
<button id="undo">Back</button><button id="reset">Reset</button>
<span id="status" role="status"></span></div></div>
<div id="waves"></div>
)";
    html_ += page_.unrealizable ? R"(<p class="note">However you answer, the endless run breaks a
guarantee or a hint. Click one of your earlier answers to change it.</p>)"
                                : R"(<p class="note">Click an output in the timing diagram to
correct it, or an input to change the run.</p>
<div class="row"><button id="make-example">Copy as an example</button>
<label><input type="checkbox" id="trim" checked> End at the last correction</label>
<span class="note" id="copied" role="status"></span></div><pre id="example" hidden></pre>)";
    html_ += "</section>\n";
  }

  constexpr void write_stepper() {
    html_ += R"(<section class="card" id="trace"><h2>How it was found</h2>
<div class="row"><button id="earlier">Earlier</button><button id="later">Later</button>
<input type="range" id="scrubber" min="0" aria-label="Event"><span id="position"></span></div>
<div class="stepper"><nav id="events"></nav><div>
)";
    for (const Frame& frame : page_.frames) {
      html_ += Text("<div class=\"frame\"><h3>") + escape_markup(frame.title) + "</h3><pre>" +
               escape_markup(frame.detail) + "</pre><div class=\"view whole\">" + frame.picture +
               "</div></div>\n";
    }
    html_ += "</div></div></section>\n";
  }

  constexpr void write_scripts() {
    if (machine_.size() > 0) {
      html_ += Text("<script type=\"application/json\" id=\"machine-data\">") +
               PageData(machine_).write() + "</script>\n";
    }
    html_ += Text("<script>") + common_script();
    html_ += machine_.size() > 0 ? simulator_script() : "";
    html_ += page_.frames.empty() ? "" : stepper_script();
    html_ += "</script>\n";
  }

  const Machine& machine_;
  const Page& page_;
  Text html_;
};

}  // namespace detail

/// The page for a controller or a counter-strategy. Beyond 15 states or 100 edges it has the table
/// in place of the diagram.
constexpr Text write_html(const Machine& machine, const Page& page = {}) {
  return detail::PageWriter(machine, page).write();
}

}  // namespace hintsynth
