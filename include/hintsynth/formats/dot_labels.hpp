// What the labels on the edges of a dot file mean: Boolean formulas, or one symbol on each side.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/formats/dot_text.hpp"
#include "hintsynth/formats/label_parser.hpp"

namespace hintsynth::detail {

/// An edge between two states, with its label not yet read.
struct DotArrow {
  Index source = 0;
  Index target = 0;
  DotText label{};
  Origin origin = Origin::completion;
};

/// Whether nothing follows a slash but the next line, which has a slash of its own.
constexpr bool lacks_outputs(const Scanner& text) {
  Scanner line(text.rest().substr(0, text.after_line_break() ? text.rest().find('\n') : 0));
  while (!line.at_end() && line.peek() != '/') {
    if (line.at_quote()) {
      line.quoted_text();
    } else {
      line.advance(1);
    }
  }
  return text.at_end() || !line.at_end();
}

/// One line of a label. With `infer`, its side of the slash gives a new name its role.
constexpr Formula read_transition(Scanner& text, LabelledGraph& graph, GuardReader& guards,
                                  bool infer) {
  const Role input = Role::input;
  const Role output = Role::output;
  const Formula guard = guards(text, infer ? &input : nullptr);
  for (const Index bit : graph.formulas.bits(infer ? guard : true_formula)) {
    if (graph.signals.owner(bit).role == output) {
      text.fail(0, quoted(graph.signals.bit_name(bit)) + " is an output elsewhere");
    }
  }
  text.expect('/');
  const Formula answer =
      lacks_outputs(text) ? true_formula : guards(text, infer ? &output : nullptr);
  if (answer == false_formula) {
    text.fail(0, "no output meets this; for an output that is off, write '!name'");
  }
  return graph.formulas.all({guard, answer});
}

constexpr void add_boolean_edges(Scanner& in, const List<DotArrow>& arrows, LabelledGraph& graph,
                                 GuardReader& guards) {
  const bool infer = graph.signals.size() == 0;
  for (Index at = 0; at < arrows.size() && !in.failed(); ++at) {
    const DotArrow& arrow = arrows[at];
    const Place place = in.place(arrow.label.offset);
    read_inside(in, arrow.label.offset, arrow.label.text, [&](Scanner& text) {
      do {
        const Formula label = read_transition(text, graph, guards, infer);
        graph.states[arrow.source].push_back({label, arrow.target, 0, arrow.origin, place.line});
      } while (!text.at_end());
    });
    graph.declarations.resize(graph.signals.size(), place);
  }
}

/// The labels as LearnLib and AALpy mean them: any text before the slash is one input symbol, and
/// any text after it one output symbol. `a | b / x` is two edges.
class EventLabels {
 public:
  constexpr explicit EventLabels(const List<DotArrow>& arrows) : arrows_(arrows) {
    for (const DotArrow& arrow : arrows) {
      for (const std::string_view line : pieces(arrow.label.text, "\n")) {
        is_spaced_ = is_spaced_ && spaced_slash(line) != std::string_view::npos;
      }
    }
    for (Index at = 0; at < arrows.size(); ++at) {
      split(at);
    }
  }

  [[nodiscard]] constexpr bool have_outputs() const { return has_slashes_; }

  /// Whether the labels are events, in a file that declares no signal. A negation, `true` or `&`
  /// among the inputs shows that they are formulas. So does all else that `parses` as formulas,
  /// unless the file has the marks of a learned machine.
  [[nodiscard]] constexpr bool are_meant(bool parses, bool has_learners_start, Index states) const {
    bool negates_output = false;
    bool has_constant = false;
    for (const Event& event : events_) {
      const std::string_view input = inputs_[event.input];
      if (negates(input) || (parses && input.find_first_of("&,") != std::string_view::npos)) {
        return false;
      }
      const std::string_view output = outputs_[event.output];
      negates_output = negates_output || negates(output);
      has_constant = has_constant || input == "0" || output == "0" || output == "false";
    }
    if (!has_slashes_ || events_.empty() || (parses && negates_output) ||
        (inputs_.find("true") != none && inputs_.find("false") == none)) {
      return false;
    }
    if (has_learners_start || has_constant) {
      return true;
    }
    const bool is_full_table = states > 1 && inputs_.size() > 1 &&
                               events_.size() == std::uint64_t{states} * inputs_.size();
    return is_full_table || (!parses && !has_several_lines_);
  }

  /// Gives `graph` the two enumerated signals `input` and `output`, and its edges.
  constexpr void add_to(LabelledGraph& graph, Scanner& in) const {
    const Index offset = arrows_[0].label.offset;
    for (const Role role : {Role::input, Role::output}) {
      const Interner<Text>& symbols = role == Role::input ? inputs_ : outputs_;
      Signal signal{.name = role == Role::input ? "input" : "output", .role = role};
      if (symbols.size() > max_enumeration_values) {
        in.past_limit(offset, Text("the number of ") + signal.name + " symbols",
                      max_enumeration_values);
      }
      for (Index at = 0; at < symbols.size(); ++at) {
        signal.values.push_back(symbols[at]);
      }
      declare(in, offset, graph.signals, std::move(signal));
      graph.declarations.push_back(in.place(offset));
    }
    graph.has_events = true;
    for (Index at = 0; at < events_.size() && in.spend(128); ++at) {
      const Event& event = events_[at];
      const DotArrow& arrow = arrows_[event.arrow];
      const Formula input = graph.formulas.has_value(graph.signals[0], event.input);
      const Formula output = graph.formulas.has_value(graph.signals[1], event.output);
      graph.states[arrow.source].push_back({graph.formulas.all({input, output}), arrow.target, 0,
                                            arrow.origin, in.line(arrow.label.offset), event.input,
                                            event.output});
    }
  }

 private:
  struct Event {
    Index arrow = 0;
    Index input = 0;
    Index output = 0;
  };

  static constexpr std::size_t spaced_slash(std::string_view line) {
    const std::size_t inner = line.find(" / ");
    return inner != std::string_view::npos ? inner + 1
           : line.ends_with(" /")          ? line.size() - 1
                                           : inner;
  }

  static constexpr bool negates(std::string_view text) {
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
      if (text[at] == '!' && (at == 0 || std::string_view(" &|,(").find(text[at - 1]) < 5)) {
        return true;
      }
    }
    return false;
  }

  constexpr void split(Index arrow) {
    const DotText& label = arrows_[arrow].label;
    const List<std::string_view> lines = pieces(label.text, "\n");
    if (label.is_html && lines.size() == 2 && lines[0].find('/') == std::string_view::npos) {
      add(arrow, lines[0], lines[1]);  // The inputs above the output.
      return;
    }
    has_several_lines_ = has_several_lines_ || lines.size() > 1;
    has_slashes_ = has_slashes_ && !lines.empty();
    for (const std::string_view line : lines) {
      const std::size_t slash = is_spaced_ ? spaced_slash(line) : line.find('/');
      has_slashes_ = has_slashes_ && slash != std::string_view::npos && slash > 0;
      add(arrow, line.substr(0, slash), trimmed(line.substr(slash + 1)));
    }
  }

  constexpr void add(Index arrow, std::string_view inputs, std::string_view output) {
    const Index answer = outputs_.intern(output.empty() ? no_event : output);
    for (const std::string_view input : pieces(inputs, " | ")) {
      events_.push_back({arrow, inputs_.intern(input), answer});
    }
  }

  const List<DotArrow>& arrows_;
  Interner<Text> inputs_;
  Interner<Text> outputs_;
  List<Event> events_;
  bool is_spaced_ = true;  // Every line has ` / `, so a slash with no spaces is part of a symbol.
  bool has_slashes_ = true;
  bool has_several_lines_ = false;
};

}  // namespace hintsynth::detail
