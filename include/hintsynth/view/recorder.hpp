// An Observer that puts the algorithms' events into words and pictures, for teaching.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/learn/observer.hpp"
#include "hintsynth/view/frame.hpp"
#include "hintsynth/view/write_svg.hpp"

namespace hintsynth {

struct TraceRecorderOptions {
  Index most_frames = 10'000;  ///< Later events are only counted.
  Index most_pictures = 0;     ///< Graphs of more than 24 states never get one.
  Index most_lines = 200;      ///< Of an automaton, an antichain or a tree.
};

class TraceRecorder final : public Observer {
 public:
  constexpr explicit TraceRecorder(Signals signals, TraceRecorderOptions options = {})
      : signals_(std::move(signals)), options_(options) {}

  /// The events so far. If some were left out, a last frame says how many.
  [[nodiscard]] constexpr List<Frame> frames() const {
    List<Frame> all = frames_;
    if (left_out_ > 0) {
      all.push_back({decimal(left_out_) + " more events were not recorded"});
    }
    return all;
  }

  constexpr void began(const Signals& signals) override { signals_ = signals; }

  constexpr void translated(const Automaton& universal) override {
    if (!has_room()) {
      return;
    }
    automaton_size_ = universal.size();
    detail::GuardWriter writer(universal.bdds, signals_);
    detail::Diagram diagram{.legend = {{detail::Ink::marked, "rejecting"}}};
    const bool drawn = may_draw(universal.size());
    List<Text> lines;
    Index edges = 0;
    for (Index state = 0; state < universal.size(); ++state) {
      const bool initial = universal.initial.contains(state);
      diagram.nodes.push_back({automaton_state(state), initial, false});
      for (const Automaton::Edge& edge : universal.states[state]) {
        if (++edges > options_.most_lines) {
          continue;
        }
        const Text guard = writer(edge.guard);
        lines.push_back(Text(initial ? "> " : "  ") + automaton_state(state) + " -> " +
                        automaton_state(edge.target) + " on " + guard +
                        (edge.marked ? "  (rejecting)" : ""));
        diagram.connect(state, edge.target,
                        {guard, {}, edge.marked ? detail::Ink::marked : detail::Ink::plain});
      }
    }
    diagram.footnotes = detail::alias_notes(writer);
    add({Text("Automaton: ") + detail::counted(universal.size(), "state"),
         Text("It follows all its runs at once, and none may take rejecting edges forever.\n") +
             listing(lines, edges) + listing(diagram.footnotes, diagram.footnotes.size())},
        drawn && edges <= most_drawn_edges ? &diagram : nullptr);
  }

  constexpr void solved(Index k, bool won, const List<Position>& antichain) override {
    if (!has_room()) {
      return;
    }
    List<Text> lines;
    bool follows_hints = false;
    for (Index at = 0; at < antichain.size() && at < options_.most_lines; ++at) {
      List<Text> counts;
      for (const Obligation obligation : antichain[at]) {
        counts.push_back(automaton_state(obligation.state) + ":" + decimal(obligation.count));
        follows_hints = follows_hints || obligation.state >= automaton_size_;
      }
      lines.push_back(Text("{") + detail::separated(counts, ", ") + "}");
    }
    add({Text("Game at k = ") + decimal(k) + (won ? ": won" : ": lost"),
         Text("Each run may take ") + detail::counted(k, "rejecting edge") +
             ". The antichain has " + detail::counted(antichain.size(), "counting function") +
             " known to win.\n" + listing(lines, antichain.size()) +
             (follows_hints ? hint_states : "")},
        nullptr);
  }

  constexpr void built_prefix_tree(const Machine& tree) override {
    if (!has_room()) {
      return;
    }
    detail::GuardWriter writer(tree.bdds, signals_);
    List<Text> lines;
    Index edges = 0;
    for (Index state = 0; state < tree.size(); ++state) {
      for (const Edge& edge : tree.states[state]) {
        if (++edges <= options_.most_lines) {
          const Text guard = writer(edge.guard);
          lines.push_back(decimal(state) + " -> " + decimal(edge.target) + " on {" + guard + "} {" +
                          writer.outputs(edge) + "}");
        }
      }
    }
    add_machine(
        {Text("Prefix tree: ") + detail::counted(tree.size(), "node"),
         Text("The examples, with their common beginnings shared.\n") + listing(lines, edges)},
        tree);
  }

  constexpr void decided(const Decision& decision, const Machine& draft) override {
    if (!has_room()) {
      return;
    }
    if (decision.kind == Decision::Kind::rule) {
      add_machine({Text("Rules: ") + detail::counted(draft.size(), "state"),
                   "The strategy proposed this whole machine, so no hole is left to fill.\n"},
                  draft);
      return;
    }
    Frame frame{headline(decision), Text("On ") + detail::step_text(signals_, decision.letter) +
                                        ".\n" + reason(decision) + "\n"};
    if (!may_draw(draft.size()) || draft.edge_count() > most_drawn_edges) {
      add(std::move(frame), nullptr);
      return;
    }
    const detail::Diagram diagram = picture_of(decision, draft);
    add(std::move(frame), &diagram);
  }

  /// Not an event of the Observer: give it the result, whose states may be numbered differently.
  constexpr void finished(const Machine& controller) {
    if (has_room()) {
      add_machine(
          {Text("Result: ") + detail::counted(controller.size(), "state"),
           "The machine is minimized, its states are numbered anew, and it is model-checked.\n"},
          controller);
    }
  }

 private:
  static constexpr Index most_drawn_states = 24;
  static constexpr Index most_drawn_edges = 100;
  static constexpr std::string_view hint_states =
      "A state q is one of the automaton's. A state h is a place in a hint: a run is there for as "
      "long as it has matched the hint's steps up to that place.\n";

  static constexpr Text listing(const List<Text>& lines, Index total) {
    Text text;
    for (const Text& line : lines) {
      text += line + "\n";
    }
    if (total > lines.size()) {
      text += Text("and ") + decimal(total - lines.size()) + " more\n";
    }
    return text;
  }

  static constexpr Text headline(const Decision& decision) {
    const std::string_view kind = decision.kind == Decision::Kind::merge ? "Merge" : "Hole";
    return Text(kind) + ": " + decimal(decision.source) + " -> " + (decision.fresh ? "new " : "") +
           decimal(decision.target) + (decision.refusal == Refusal::no ? ", taken" : ", refused");
  }

  static constexpr std::string_view reason(const Decision& decision) {
    switch (decision.refusal) {
      case Refusal::conflict: return "Some run would break a hint or a safety guarantee.";
      case Refusal::rejecting_cycle: return "Some run would put an obligation off forever.";
      case Refusal::losing: return "Some state could not be completed, whatever k is.";
      case Refusal::bound: return "Some state could not be completed under any k that was tried.";
      case Refusal::no: break;
    }
    if (decision.fresh) {
      return "The strategy accepted no existing state, so a new one is added.";
    }
    return decision.kind == Decision::Kind::merge
               ? "The example can go on from that state, and the machine can still be completed."
               : "No example covers this input, and the machine can still be completed this way.";
  }

  // States past the automaton's follow the hints.
  [[nodiscard]] constexpr Text automaton_state(Index state) const {
    const bool own = state < automaton_size_;
    return Text(own ? "q" : "h") + decimal(own ? state : state - automaton_size_);
  }

  // The draft, with the edge in question marked. A refused edge is not in it, and is added.
  [[nodiscard]] constexpr detail::Diagram picture_of(const Decision& decision,
                                                     Machine draft) const {
    const bool refused = decision.refusal != Refusal::no;
    const Index last = decision.source > decision.target ? decision.source : decision.target;
    draft.states.resize(last < draft.size() ? draft.size() : last + 1);
    List<Edge>& edges = draft.states[decision.source];
    const Index marked = refused ? edges.size() : draft.step(decision.source, decision.letter).edge;
    if (refused) {
      edges.push_back({draft.bdds.cube(signals_.bits(Role::input), decision.letter)});
      edges.back().target = decision.target;
      edges.back().origin =
          decision.kind == Decision::Kind::merge ? Origin::example : Origin::completion;
      for (const Index bit : signals_.bits(Role::output)) {
        edges.back().outputs.push_back(decision.letter.test(bit) ? any_letter : no_letter);
      }
    }
    const detail::Ink ink = refused ? detail::Ink::refused : detail::Ink::marked;
    detail::Diagram diagram = detail::state_diagram(draft, {decision.source, marked, ink});
    diagram.legend.push_back({ink, refused ? "refused" : "just added"});
    return diagram;
  }

  constexpr bool has_room() {
    const bool room = frames_.size() < options_.most_frames;
    left_out_ += room ? 0 : 1;
    return room;
  }

  [[nodiscard]] constexpr bool may_draw(Index states) const {
    return pictures_ < options_.most_pictures && states > 0 && states <= most_drawn_states;
  }

  constexpr void add(Frame frame, const detail::Diagram* diagram) {
    if (diagram != nullptr) {
      frame.picture = detail::DiagramSvg(*diagram).write(frame.title);
      ++pictures_;
    }
    frames_.push_back(std::move(frame));
  }

  constexpr void add_machine(Frame frame, const Machine& machine) {
    if (!may_draw(machine.size()) || machine.edge_count() > most_drawn_edges) {
      add(std::move(frame), nullptr);
      return;
    }
    const detail::Diagram diagram = detail::state_diagram(machine);
    add(std::move(frame), &diagram);
  }

  Signals signals_;
  TraceRecorderOptions options_;
  List<Frame> frames_;
  Index automaton_size_ = 0;
  Index pictures_ = 0;
  Index left_out_ = 0;
};

}  // namespace hintsynth
