// Mealy machines in Graphviz's dot language, with `inputs / outputs` on their edges.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/formats/dot_labels.hpp"
#include "hintsynth/formats/dot_parser.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {
namespace detail {

class DotReader {
 public:
  constexpr explicit DotReader(SourceText& source)
      : in_(source.scanner()),
        text_(source.text()),
        dot_(DotParser(in_, {"label", "xlabel", "headlabel", "taillabel", "class", "style", "shape",
                             "dir", "inputs", "outputs", "order", "aliases", "semantics",
                             "tick_microseconds"})
                 .read()) {}

  constexpr LabelledGraph read() {
    graph_.place = in_.place(dot_.offset);
    read_declarations();
    if (!in_.failed()) {
      find_arrows(number_states());
    }
    if (!in_.failed()) {
      read_labels();
    }
    return std::move(graph_);
  }

 private:
  template <class Read>
  constexpr void read_setting(std::string_view name, char separator, Read read_item) {
    const DotText& setting = dot_.find(dot_.settings, name);
    read_inside(in_, setting.offset, setting.text, [&](Scanner& list) {
      for (bool more = !list.at_end(); more; more = list.take(separator)) {
        read_item(list);
      }
    });
    graph_.declarations.resize(graph_.signals.size(), in_.place(setting.offset));
  }

  constexpr void read_declarations() {
    for (const Role role : {Role::input, Role::output}) {
      read_setting(role == Role::input ? "inputs" : "outputs", ',', [&](Scanner& list) {
        Signal signal{.name = GuardReader::name(list), .role = role};
        if (list.take(':')) {
          list.expect('{');
          do {
            add_listed_value(list, 0, signal.values, GuardReader::name(list));
          } while (list.take(','));
          list.expect('}');
        }
        declare(list, 0, graph_.signals, std::move(signal));
      });
    }
    read_setting("order", ',', [&](Scanner& list) {
      if (const Index bit = find_bit(graph_.signals, GuardReader::name(list)); bit != none) {
        graph_.order.push_back(bit);
      }
    });
    read_setting("aliases", ';', [&](Scanner& list) { guards_.define_alias(list); });
    if (const DotText& tick = dot_.find(dot_.settings, "tick_microseconds"); !tick.text.empty()) {
      graph_.tick = whole_number(in_, tick.offset, tick.text);
    }
    if (dot_.find(dot_.settings, "semantics").text == "moore") {
      graph_.semantics = Semantics::moore;
    }
  }

  // The text that is drawn beside an edge, wherever that is.
  [[nodiscard]] constexpr const DotText& label_of(const DotGraph::Edge& edge) const {
    for (const std::string_view name : {"label", "xlabel", "taillabel", "headlabel"}) {
      if (const DotText& label = dot_.find(edge.attributes, name); !trimmed(label.text).empty()) {
        return label;
      }
    }
    return dot_.attributes[0].value;
  }

  [[nodiscard]] constexpr bool is_invisible(const DotGraph::Attributes& attributes) const {
    return dot_.find(attributes, "style").text.view().find("invis") != std::string_view::npos;
  }

  // The tail of the arrow to the initial state. If that arrow has a label, such as `start` or a
  // default, the node itself must show what it is.
  [[nodiscard]] constexpr bool starts_at_pointer(const DotGraph::Edge& edge) const {
    const DotGraph::Attributes& node = dot_.nodes[edge.source];
    if (label_of(edge).text.empty()) {
      return !is_invisible(edge.attributes) || is_invisible(node);
    }
    return dot_.node_names[edge.source].view().starts_with("__start") ||
           (label_of(edge).text.view().find('/') == std::string_view::npos &&
            (is_invisible(node) ||
             position_among("point none plain plaintext", dot_.find(node, "shape").text) != none));
  }

  // For each node its state, or `none` for a pointer. States are numbered in the natural order of
  // their names: s2 before s10.
  constexpr List<Index> number_states() {
    BitSet pointers;
    for (const DotGraph::Edge& edge : dot_.edges) {
      if (starts_at_pointer(edge)) {
        pointers.set(edge.source);
      }
    }
    const Interner<Text>& names = dot_.node_names;
    List<Index> states = indices(names.size());
    states.erase_if([&](Index node) { return pointers.test(node); });
    const Index first = states.empty() ? none : states[0];
    sort(states, [&](Index left, Index right) {
      return std::pair(names[left].size(), names[left].view()) <
             std::pair(names[right].size(), names[right].view());
    });
    List<Index> numbers(names.size(), none);
    for (Index state = 0; state < states.size(); ++state) {
      numbers[states[state]] = state;
    }
    graph_.states.resize(states.size());
    if (pointers.empty() && first != none) {
      graph_.initial.push_back(numbers[first]);
    }
    return numbers;
  }

  constexpr void find_arrows(const List<Index>& numbers) {
    for (const DotGraph::Edge& edge : dot_.edges) {
      const DotText& label = label_of(edge);
      const bool is_pointer = starts_at_pointer(edge);
      if (label.text.empty() && !is_pointer) {
        continue;  // An invisible edge that only places the nodes.
      }
      const Index offset = label.text.empty() ? edge.offset : label.offset;
      if (numbers[edge.target] == none || (numbers[edge.source] == none && !is_pointer)) {
        in_.fail(offset, "only the arrow to the initial state may lack a label");
      } else if (is_pointer) {
        graph_.initial.push_back(numbers[edge.target]);
        has_learners_start_ = dot_.node_names[edge.source].view().starts_with("__start");
      } else if (is_drawn_as_written(edge) && in_.expand(offset, label.text.size() / 256) &&
                 in_.spend(2 * label.text.size())) {
        const bool learned = dot_.find(edge.attributes, "class").text == "learned";
        arrows_.push_back({numbers[edge.source], numbers[edge.target], label,
                           learned ? Origin::example : Origin::completion});
        if (label.is_html || graph_.signals.size() == 0) {
          arrows_.back().label.text = without_entities(label.text);
        }
      }
    }
  }

  // Where the picture shows something other than the text says, neither can be trusted.
  constexpr bool is_drawn_as_written(const DotGraph::Edge& edge) {
    if (const DotText& dir = dot_.find(edge.attributes, "dir");
        dir.text == "back" || dir.text == "both") {
      in_.fail(dir.offset, Text("dir=") + dir.text +
                               " draws an arrow against the edge; write each edge from its source "
                               "to its target");
    } else if (is_invisible(edge.attributes)) {
      in_.fail(label_of(edge).offset,
               "this edge has a label but is invisible; show it, or leave the label out");
    } else if (label_of(edge).has_placeholder) {
      in_.fail(label_of(edge).offset,
               "a placeholder such as \\T cannot be read; write the text out");
    }
    return !in_.failed();
  }

  constexpr void read_labels() {
    if (graph_.signals.size() == 0) {
      const EventLabels events(arrows_);
      if (has_learners_start_ && !arrows_.empty() && !events.have_outputs()) {
        in_.fail(arrows_[0].label.offset,
                 "not every edge is labelled 'input/output'; a Mealy machine is needed, not a DFA "
                 "or a Moore machine with outputs on its states");
      }
      Scanner trial(text_);
      LabelledGraph scratch = graph_;
      GuardReader guards(scratch);
      add_boolean_edges(trial, arrows_, scratch, guards);
      if (events.are_meant(!trial.failed(), has_learners_start_, graph_.states.size())) {
        events.add_to(graph_, in_);
        return;
      }
    }
    add_boolean_edges(in_, arrows_, graph_, guards_);
  }

  Scanner& in_;
  std::string_view text_;
  DotGraph dot_;
  LabelledGraph graph_;
  GuardReader guards_{graph_};
  List<DotArrow> arrows_;
  bool has_learners_start_ = false;  // LearnLib and AALpy call the pointer `__start0`.
};

}  // namespace detail

/// Reads what `write_dot` and Spot write, and the machines over events of LearnLib and AALpy. An
/// arrow with no label points to the initial state; without one, that is the first node.
constexpr Result<LabelledGraph> read_dot(std::string_view text, std::string_view file = {},
                                         Budget* budget = nullptr) {
  detail::SourceText source(text, file, budget);
  LabelledGraph graph = detail::DotReader(source).read();
  return source.scanner().result(std::move(graph));
}

}  // namespace hintsynth
