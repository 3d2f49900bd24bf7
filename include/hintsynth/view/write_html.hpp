// One self-contained HTML page for a controller: its diagrams, its tables and a simulator. The page
// loads nothing, and its content security policy keeps it so.
#pragma once

#include <string_view>

#include "hintsynth/view/page.hpp"
#include "hintsynth/view/page_files.hpp"
#include "hintsynth/view/page_parts.hpp"

namespace hintsynth {
namespace detail {

class PageWriter {
 public:
  /// If `replays`, the controller is an environment that only repeats `page.play`.
  constexpr PageWriter(const Controller& controller, const Page& page, bool replays)
      : controller_(controller), page_(page), replays_(replays), data_(controller, page) {}

  constexpr Text write() {
    write_head();
    if (!page_.explanation.empty()) {
      html_ += Text("<section class=\"card\" id=\"explanation\"><h2>") +
               (page_.unrealizable ? "Why there is no controller" : "Notes") + "</h2><pre>" +
               escape_markup(page_.explanation) + "</pre></section>\n";
    }
    if (!controller_.parts.empty()) {
      html_ += "<div class=\"bench\"><div>\n";
      write_parts();
      write_run();
      html_ += "</div>\n";
      write_console();
      html_ += "</div>\n";
    }
    if (!page_.frames.empty()) {
      write_stepper();
    }
    write_sources();
    write_scripts();
    return html_ + "</body>\n</html>\n";
  }

 private:
  static constexpr Index few_parts = 3;  // More are folded up, in a box that scrolls.

  static constexpr Text chip(Index count, std::string_view noun) {
    if (count == 0) {
      return {};
    }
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
    html_ += Text("<title>") + title + "</title>\n<style>" + style_css +
             "</style>\n</head>\n<body>\n<header><h1>" + title + "</h1>";
    if (page_.unrealizable) {
      html_ += "<span class=\"chip bad\">Unrealizable</span></header>\n";
      return;
    }
    Index states = 0;
    Index edges = 0;
    Index registers = 0;
    for (const Part& part : controller_.parts) {
      states += part.machine.size();
      edges += part.machine.edge_count();
      registers += part.program.registers.size();
    }
    html_ += Text("<span class=\"chip good\">") +
             (controller_.semantics == Semantics::moore ? "Moore" : "Mealy") + " machine</span>" +
             chip(controller_.parts.size() > 1 ? controller_.parts.size() : 0, "part") +
             chip(states, "state") + chip(edges, "edge") + chip(registers, "register");
    if (controller_.tick != 0) {
      html_ +=
          Text("<span class=\"chip\">a step is ") + duration_text(1, controller_.tick) + "</span>";
    }
    html_ += "</header>\n";
  }

  static constexpr Text part_title(const Part& part) {
    constexpr Index most_names = 4;
    List<Text> names;
    for (const Signal& signal : part.signals()) {
      if (signal.role == Role::output) {
        names.push_back(signal.name);
      }
    }
    if (names.size() > most_names) {
      names[most_names - 1] = Text("and ") + decimal(names.size() - most_names + 1) + " more";
      names.resize(most_names);
    }
    return separated(names, ", ");
  }

  constexpr void write_parts() {
    const Index count = controller_.parts.size();
    if (replays_) {
      data_.add_part(controller_.parts[0], {});
      return;
    }
    html_ += Text("<section class=\"card\" id=\"machine\"><h2>") +
             (page_.unrealizable ? "The environment's winning strategy" : "The controller") +
             (count > few_parts ? "</h2><div class=\"view\">\n" : "</h2><div>\n");
    PartWriter writer(controller_, page_);
    for (Index at = 0; at < count; ++at) {
      PartView view{part_title(controller_.parts[at])};
      if (count == 1) {
        html_ += Text("<div class=\"part\">") + writer(at, view) + "</div>\n";
      } else {
        html_ += Text("<details class=\"part\"") + (count <= few_parts || at == 0 ? " open" : "") +
                 "><summary>" + escape_markup(part_heading(controller_, at)) + "</summary>\n";
        html_ += writer(at, view) + "</details>\n";
      }
      data_.add_part(controller_.parts[at], view);
    }
    html_ += "</div></section>\n";
  }

  constexpr void write_run() {
    html_ += R"(<section class="card" id="run"><h2>The run</h2><div id="waves"></div>
<p class="note">)";
    if (replays_) {
      html_ +=
          "This is one way to lose. Click one of your answers to change it; here the "
          "environment keeps to its script, where a real one would adapt.";
    } else if (page_.unrealizable) {
      html_ +=
          "However you answer, the endless run breaks a guarantee or a hint. Click one of "
          "your earlier answers to change it.";
    } else {
      html_ +=
          "Click an output in the timing diagram to correct it, or an input to change the run.";
    }
    html_ += " Click the steps of a wait to split it. The arrow keys move between the cells.";
    if (!page_.watch.left_out.empty()) {
      html_ += Text(" Too large to be watched here: ") +
               counted(page_.watch.left_out.size(), "statement") + ".";
    }
    html_ += page_.unrealizable ? "</p>" : R"(</p><p id="fault" role="status"></p>
<div class="row"><button id="make-example">Copy as an example</button>
<label><input type="checkbox" id="trim" checked> End at the last correction</label>
<span class="note" id="copied" role="status"></span></div><pre id="example" hidden></pre>)";
    html_ += "</section>\n";
  }

  constexpr void write_console() {
    const std::string_view controls = "</span><div class=\"row\" id=\"controls\"></div>\n";
    const std::string_view lamps = "</span><div class=\"row\" id=\"lamps\"></div>\n";
    html_ += Text("<aside class=\"card\" id=\"simulator\"><h2>") +
             (page_.unrealizable ? "Play against it" : "Try it") + R"(</h2>
<div class="row" id="buttons"><button class="primary" id="step">Step</button>
<button id="skip" title="Hold these values until an output changes or the timers stop">Skip</button>
<button id="undo">Back</button><button id="reset">Reset</button></div>
<div class="console">
)";
    if (controller_.signals.has_settings()) {
      html_ += "<span>Settings</span><div class=\"row\" id=\"settings\"></div>\n";
    }
    if (page_.unrealizable) {
      html_ += Text("<span>It plays") + lamps + "<span>You answer" + controls;
    } else {
      html_ += Text("<span>Inputs") + controls + "<span>Outputs" + lamps;
    }
    html_ += R"(</div><div id="status" role="status"></div><div id="verdict" role="status"></div>
<table id="registers"></table></aside>
)";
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

  // The style sheet numbers the lines, so that the numbers are not copied with the text.
  constexpr void write_file(std::string_view name, std::string_view text) {
    html_ += Text("<h3>") + escape_markup(name) + "</h3><pre class=\"numbered\">";
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(line.size() < text.size() ? line.size() + 1 : line.size());
      html_ += Text("<span>") + escape_markup(line.substr(0, line.find_last_not_of('\r') + 1)) +
               "\n</span>";
    }
    html_ += "</pre>";
  }

  constexpr void write_sources() {
    if (page_.problem.empty()) {
      return;
    }
    html_ += "<details class=\"card\" id=\"problem\"><summary>The problem</summary>";
    if (page_.problem_file.empty()) {
      html_ += Text("<pre>") + escape_markup(page_.problem) + "</pre>";
    } else {
      write_file(page_.problem_file, page_.problem);
    }
    for (const Page::File& file : page_.hint_files) {
      write_file(file.name, file.text);
    }
    html_ += "</details>\n";
  }

  constexpr void write_scripts() {
    Text script = common_js;
    if (!controller_.parts.empty()) {
      List<Stretch> run;
      if (replays_) {
        run = page_.play.prefix;
        run.append(page_.play.loop);
      }
      html_ += Text("<script type=\"application/json\" id=\"machine-data\">") + data_.write(run) +
               "</script>\n";
      script += Text(program_js) + run_js + waves_js + console_js;
    }
    script += page_.frames.empty() ? "" : stepper_js;
    html_ += Text("<script>") + script + "</script>\n";
  }

  const Controller& controller_;
  const Page& page_;
  bool replays_;
  PageData data_;
  Text html_;
};

}  // namespace detail

/// The page for a controller or a counter-strategy. A small table is drawn state by state, and a
/// program or a large table by mode; where no diagram would be legible there is only the table.
constexpr Text write_html(const Controller& controller, const Page& page = {}) {
  if (controller.parts.empty() && !(page.play.prefix.empty() && page.play.loop.empty())) {
    Controller script(detail::replaying(page.watch.monitors.signals, page.play));
    script.tick = controller.tick;
    return detail::PageWriter(script, page, true).write();
  }
  return detail::PageWriter(controller, page, false).write();
}

}  // namespace hintsynth
