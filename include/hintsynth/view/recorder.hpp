// An Observer that puts the algorithms' events into words and pictures, for teaching.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/game/decide.hpp"
#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/learn/draft.hpp"
#include "hintsynth/learn/observer.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/allowances.hpp"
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
         Text("It follows all its runs at once, and none may take rejecting edges forever.\n"
              "A line is an edge, with the letters that take it. Runs start in the states marked "
              ">.\n") +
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
             (lines.empty() ? "" : counts_notation) + (follows_hints ? hint_states : "")},
        nullptr);
  }

  constexpr void built_prefix_tree(const Machine& shared) override {
    if (!has_room()) {
      return;
    }
    const Machine tree = unfolded(shared);
    detail::GuardWriter writer(tree.bdds, signals_);
    List<Text> lines{"0"};
    List<Index> listed{0};
    list_below(0, "", tree, writer, listed, lines);
    add_machine({Text("Prefix tree: ") + detail::counted(tree.size(), "node"),
                 Text("The examples, with their common beginnings shared. Each line is a step, "
                      "{inputs} {outputs}, and the node that it leads to.\n") +
                     listing(lines, tree.edge_count() + 1) + edge_notation(tree.size())},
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
    frame.detail += culprits(decision, draft);
    frame.detail += title_notation(decision.kind);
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
  // Naming the statements behind refused merges plays games, which this keeps short.
  static constexpr Index most_games = 400;
  static constexpr std::string_view counts_notation =
      "In a counting function, q2:1 says that runs are in q2, having taken at most 1 rejecting "
      "edge. "
      "No run is in a state that is left out. With lower counts or fewer states it wins too.\n";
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

  // The learner shares the nodes that have the same future. Here each gets a copy of its own,
  // unless that makes too many. Only the `loop` of an example still leads back.
  [[nodiscard]] constexpr Machine unfolded(const Machine& shared) const {
    Machine tree = shared;
    tree.states.clear();
    List<Index> original{0};
    List<Index> parent{none};
    for (Index node = 0; node < original.size(); ++node) {
      if (original.size() > options_.most_lines) {
        return shared;
      }
      tree.states.push_back(shared.states[original[node]]);
      for (Edge& edge : tree.states[node]) {
        Index above = node;
        while (above != none && original[above] != edge.target) {
          above = parent[above];
        }
        if (above == none) {
          original.push_back(edge.target);
          parent.push_back(node);
        }
        edge.target = above == none ? original.size() - 1 : above;
      }
    }
    return tree;
  }

  constexpr void list_below(Index node, const Text& indent, const Machine& tree,
                            detail::GuardWriter& writer, List<Index>& listed,
                            List<Text>& lines) const {
    for (const Edge& edge : tree.states[node]) {
      if (lines.size() > options_.most_lines) {
        return;
      }
      const Text guard = writer(edge.guard);
      const bool is_new = !listed.contains(edge.target);
      lines.push_back(indent + "+- {" + guard + "} {" + writer.outputs(edge) + "} -> " +
                      decimal(edge.target) + (is_new ? "" : ", as above"));
      if (is_new) {
        listed.push_back(edge.target);
        const char* rail = &edge == &tree.states[node].back() ? "  " : "| ";
        list_below(edge.target, indent + rail, tree, writer, listed, lines);
      }
    }
  }

  [[nodiscard]] constexpr std::string_view edge_notation(Index states) const {
    return may_draw(states) ? "In a picture, an edge reads inputs / the outputs that are on.\n"
                            : "";
  }

  // What the title means, the first time that there is one of its kind.
  constexpr std::string_view title_notation(Decision::Kind kind) {
    if (std::exchange(explained_[static_cast<Index>(kind)], true)) {
      return "";
    }
    return kind == Decision::Kind::merge
               ? "\"Merge: a -> b\" leads an example's step from state a into state b, which then "
                 "takes on the rest of that example.\n"
               : "\"Hole: a -> b\" gives state a an edge to state b, for an input that it has none "
                 "for.\n";
  }

  // Whether the learner, given `problem`, is sure to refuse some edge of `machine`.
  static constexpr bool refuses(const Problem& problem, const Machine& machine) {
    Budget budget({.work = detail::allowance::blaming});
    Game game(problem, budget);
    if (const Verdict verdict = decide(game); verdict != Verdict::realizable) {
      return verdict == Verdict::unrealizable;
    }
    Draft draft(game);
    detail::BddCopier copy(machine.bdds, game.bdds());
    const List<Index> bits = problem.signals.bits(Role::output);
    // States are numbered as they were added, so each has an edge from an earlier one.
    for (Index newest = 0; newest < machine.size(); ++newest) {
      for (Index source = 0; source <= newest && source < draft.size(); ++source) {
        for (const Edge& edge : machine.states[source]) {
          if ((source > edge.target ? source : edge.target) != newest) {
            continue;
          }
          Letter output;
          for (Index at = 0; at < bits.size(); ++at) {
            output.set(bits[at], edge.outputs[at] == any_letter);
          }
          const Refusal refusal = draft.try_edge(source, copy(edge.guard), output, edge.target);
          if (refusal != Refusal::no) {
            return refusal != Refusal::bound;
          }
        }
      }
    }
    return false;
  }

  // Statements that together refuse a merge, of which none can be spared: each in turn is left out
  // if the merge fails without it too. The games are apart from the one being watched.
  constexpr Text culprits(const Decision& decision, const Machine& draft) {
    if (decision.problem == nullptr || decision.kind != Decision::Kind::merge ||
        decision.refusal == Refusal::no) {
      return {};
    }
    const Problem& whole = *decision.problem;
    const Index games = 1 + whole.guarantees.size() + whole.hints.size();
    if (games > games_left_) {
      return {};
    }
    games_left_ -= games;
    const Machine merged = with_refused_edge(decision, draft);
    Problem rest = whole;
    if (!refuses(rest, merged)) {
      return {};
    }
    List<Text> names;
    const auto spare = [&]<class T>(List<T>& statements, Statement::Kind kind) {
      const List<T> all = std::exchange(statements, {});
      List<T> needed;
      for (Index at = 0; at < all.size(); ++at) {
        statements = needed;
        for (Index later = at + 1; later < all.size(); ++later) {
          statements.push_back(all[later]);
        }
        if (!refuses(rest, merged)) {
          needed.push_back(all[at]);
          const Text name = cited(whole, {kind, at});
          detail::add_once(names, name);
        }
      }
      statements = needed;
    };
    spare(rest.guarantees, Statement::Kind::guarantee);
    spare(rest.hints, Statement::Kind::hint);
    if (names.empty()) {
      names.push_back(cited(whole, {}));
    }
    return Text("It is ruled out by ") + detail::separated(names, " together with ") + ".\n";
  }

  [[nodiscard]] constexpr Machine with_refused_edge(const Decision& decision, Machine draft) const {
    const Index last = decision.source > decision.target ? decision.source : decision.target;
    draft.states.resize(last < draft.size() ? draft.size() : last + 1);
    Edge edge{draft.bdds.cube(signals_.bits(Role::input), decision.letter)};
    edge.target = decision.target;
    edge.origin = decision.kind == Decision::Kind::merge ? Origin::example : Origin::completion;
    for (const Index bit : signals_.bits(Role::output)) {
      edge.outputs.push_back(decision.letter.test(bit) ? any_letter : no_letter);
    }
    draft.states[decision.source].push_back(std::move(edge));
    return draft;
  }

  // The draft, with the edge in question marked. A refused edge is not in it, and is added.
  [[nodiscard]] constexpr detail::Diagram picture_of(const Decision& decision,
                                                     Machine draft) const {
    const bool refused = decision.refusal != Refusal::no;
    if (refused) {
      draft = with_refused_edge(decision, draft);
    }
    const Index marked = refused ? draft.states[decision.source].size() - 1
                                 : draft.step(decision.source, decision.letter).edge;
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
  Index games_left_ = most_games;
  bool explained_[2] = {};
};

}  // namespace hintsynth
