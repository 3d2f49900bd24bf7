// From labels that relate inputs and outputs to edges that compute the outputs.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/formats/labelled_graph.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth {

/// What becomes of the choices that a file leaves: open outputs, and several edges for one input.
enum class OpenChoices : std::uint8_t {
  settle,  ///< An open output is off, and the first edge is taken.
  /// Each is decided by a new input after the graph's own signals. Model-checking such a machine
  /// checks every way to choose.
  expose,
};

namespace detail {

/// Starts the name of an input that decides a choice. No signal of a file has such a name.
inline constexpr std::string_view choice_mark = "\n";

class MachineMaker {
 public:
  constexpr MachineMaker(const LabelledGraph& graph, OpenChoices choices, Budget& budget)
      : graph_(graph),
        choices_(choices),
        budget_(budget),
        machine_{graph.signals, graph.semantics, Bdds(graph.order)},
        output_choices_(graph.signals.bit_count()),
        positions_(graph.signals.bit_count(), none) {
    const List<Index>& outputs = graph.signals.bits(Role::output);
    for (Index position = 0; position < outputs.size(); ++position) {
      positions_[outputs[position]] = position;
    }
  }

  constexpr Machine make() {
    bdds_.charge(&budget_);
    for (Index state = 0; state < graph_.states.size() && budget_.spend(); ++state) {
      List<Edge> edges;
      for (const LabelledGraph::Edge& labelled : graph_.states[renumbered(state)]) {
        edges.push_back(solve(labelled));
      }
      make_disjoint(edges);
      machine_.states.push_back(std::move(edges));
    }
    bdds_.charge(nullptr);
    return std::move(machine_);
  }

  /// The line of the first edge that left a choice, or `none`.
  [[nodiscard]] constexpr Index open_line() const { return open_line_; }

 private:
  // Conjuncts of a label that share outputs. Solving each group alone keeps "150 outputs copy 150
  // inputs" small in every variable order.
  struct Group {
    List<Index> outputs{};
    Bdd relation{};
  };

  // The initial state and state 0 change places.
  [[nodiscard]] constexpr Index renumbered(Index state) const {
    return state == graph_.initial[0] ? 0 : state == 0 ? graph_.initial[0] : state;
  }

  // All bits of each output signal that `set` mentions.
  [[nodiscard]] constexpr List<Index> output_bits(Bdd set) const {
    BitSet bits;
    for (const Index bit : support(bdds_, set).members()) {
      const Signal& signal = graph_.signals.owner(bit);
      for (Index at = 0; signal.role == Role::output && at < signal.width; ++at) {
        bits.set(signal.first_bit + at);
      }
    }
    return bits.members();
  }

  constexpr List<Group> groups_of(Formula label) {
    List<Group> groups;
    List<Index> owners(positions_.size(), none);
    const auto splits = [&](Formula part) { return graph_.formulas.op(part) == Op::conjunction; };
    for (const Formula part : graph_.formulas.leaves(label, splits)) {
      budget_.spend();
      Group group{{}, letters_(part)};
      for (const Index bit : output_bits(group.relation)) {
        if (owners[bit] != none) {
          Group& earlier = groups[owners[bit]];
          group = {unite(group.outputs, earlier.outputs),
                   bdds_.both(group.relation, earlier.relation)};
          earlier = {{}, any_letter};
        } else {
          group.outputs = unite(group.outputs, {bit});
        }
      }
      for (const Index bit : group.outputs) {
        owners[bit] = groups.size();
      }
      groups.push_back(std::move(group));
    }
    for (const Index bit : graph_.signals.bits(Role::output)) {
      if (owners[bit] == none) {
        groups.push_back({{bit}, any_letter});
      }
    }
    return groups;
  }

  constexpr Edge solve(const LabelledGraph::Edge& labelled) {
    line_ = labelled.line;
    const List<Group> groups = groups_of(labelled.label);
    Edge edge{any_letter, List<Bdd>(graph_.signals.bits(Role::output).size()),
              renumbered(labelled.target), labelled.origin};
    for (const Group& group : groups) {
      const Bdd outputs = bdds_.variable_set(group.outputs);
      edge.guard = bdds_.both(edge.guard, bdds_.exists(outputs, group.relation));
    }
    for (const Group& group : groups) {
      solve(group, edge);
    }
    return edge;
  }

  // From the highest bit down, so that an enumeration gets the least code that is allowed.
  constexpr void solve(const Group& group, Edge& edge) {
    const Bdd outputs = bdds_.variable_set(group.outputs);
    Bdd relation = group.relation;
    for (Index at = group.outputs.size(); at-- > 0;) {
      const Index bit = group.outputs[at];
      const Bdd on = bdds_.variable(bit);
      Bdd value = !bdds_.exists_both(outputs, relation, !on);
      Bdd open = bdds_.without(bdds_.exists_both(outputs, relation, on), value);
      // The spare codes of an enumeration all mean its last value, so they are no choice.
      open = bdds_.both(open, bdds_.exists_both(outputs, relation, !last_value(bit)));
      if (bdds_.overlap(open, edge.guard)) {
        value = bdds_.either(value, bdds_.both(open, choice(output_choices_[bit])));
      }
      edge.outputs[positions_[bit]] = bdds_.given(value, edge.guard);
      relation = bdds_.both(relation, bdds_.same(on, value));
    }
  }

  constexpr Bdd last_value(Index bit) {
    const Signal& signal = graph_.signals.owner(bit);
    return signal.values.empty() ? no_letter
                                 : letters_with(bdds_, signal, signal.values.size() - 1);
  }

  // An edge yields to the later ones where they apply too and its choice says so.
  constexpr void make_disjoint(List<Edge>& edges) {
    Bdd later = no_letter;
    Index used = 0;
    for (Index at = edges.size(); at-- > 0;) {
      const Bdd guard = edges[at].guard;
      if (bdds_.overlap(guard, later)) {
        line_ = graph_.states[renumbered(machine_.size())][at].line;
        edge_choices_.resize(used < edge_choices_.size() ? edge_choices_.size() : used + 1);
        edges[at].guard = bdds_.without(guard, bdds_.both(later, choice(edge_choices_[used++])));
      }
      later = bdds_.either(later, guard);
    }
    Bdd earlier = no_letter;
    for (Edge& edge : edges) {
      edge.guard = bdds_.without(edge.guard, earlier);
      earlier = bdds_.either(earlier, edge.guard);
    }
    edges.erase_if([](const Edge& edge) { return edge.guard.is_false(); });
  }

  // Where the less usual way is chosen. `input` keeps the signal that says so, once it exists.
  constexpr Bdd choice(Bdd& input) {
    open_line_ = line_ < open_line_ ? line_ : open_line_;
    if (choices_ == OpenChoices::expose && input.is_false()) {
      machine_.signals.add(Text(choice_mark) + decimal(machine_.signals.size()), Role::input);
      input = bdds_.variable(machine_.signals.bit_count() - 1);
    }
    return input;
  }

  const LabelledGraph& graph_;
  OpenChoices choices_;
  Budget& budget_;
  Machine machine_;
  Bdds& bdds_ = machine_.bdds;
  GuardMaker letters_{graph_.formulas, bdds_, budget_};
  List<Bdd> output_choices_;
  List<Bdd> edge_choices_;
  List<Index> positions_;  // Of each output bit among the outputs.
  Index line_ = 0;
  Index open_line_ = none;
};

/// Why `graph` is no machine; the message is empty if it is one.
constexpr Diagnostic machine_fault(const LabelledGraph& graph) {
  if (graph.acceptance != 0) {
    return {graph.place, "this is an automaton; a machine has 'Acceptance: 0 t'"};
  }
  if (graph.initial.size() != 1) {
    return {graph.place,
            Text("a machine has one initial state, and this has ") + decimal(graph.initial.size())};
  }
  if (!graph.has_roles) {
    return {graph.place, "the outputs are not named: 'controllable-AP:' is missing"};
  }
  return {};
}

}  // namespace detail

/// The machine that `graph` describes, which may have holes. If the graph leaves a choice, `notes`
/// gets a remark on it.
constexpr Result<Machine> to_machine(const LabelledGraph& graph, Budget& budget,
                                     OpenChoices choices = OpenChoices::settle,
                                     List<Diagnostic>* notes = nullptr) {
  if (Diagnostic fault = detail::machine_fault(graph); !fault.message.empty()) {
    return fault;
  }
  detail::MachineMaker maker(graph, choices, budget);
  Machine machine = maker.make();
  machine.tick = graph.tick;
  if (budget.stopped()) {
    return Diagnostic{graph.place, "the budget ran out while reading"};
  }
  if (notes != nullptr && maker.open_line() != none) {
    notes->push_back({Place{graph.place.file, maker.open_line(), 1},
                      "this edge leaves a choice; open outputs are taken as off, and the first of "
                      "several edges is followed"});
  }
  return machine;
}

}  // namespace hintsynth
