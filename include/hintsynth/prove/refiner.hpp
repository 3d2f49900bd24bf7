// The checker's adviser. It refines each certificate that fails by a run that it let through
// (Clarke et al., CAV 2000).
#pragma once

#include "hintsynth/prove/guesses.hpp"
#include "hintsynth/prove/precondition.hpp"
#include "hintsynth/prove/scope.hpp"

namespace hintsynth::detail::proof {

class Refiner {
 public:
  constexpr explicit Refiner(ClosedLoop& loop)
      : loop_(loop),
        model_(loop.model()),
        scope_(model_),
        program_stores_(model_.size()),
        rounds_(model_.add_unknown({{0, Integer{1} << 32U}, Lifetime::step})) {}

  /// Those whose rules read the most of what `event` reads.
  constexpr List<Index> likely_counters(const Function& event, Integer most) {
    const List<Index> wanted = model_.bdds.support(event);
    List<Index> best;
    Index most_shared = wanted.empty() ? 0 : 1;
    for (Index store = 0; store < program_stores_ && most > 1; ++store) {
      const Store& own = model_[store];
      if (!own.bits.empty() || own.range.least != 0 || own.range.most < most) {
        continue;
      }
      Function counts;
      for (const Case& one : own.next) {
        counts |= one.guard & model_.bdds.constant(one.sum == model_.plus(own.now[0].sum, 1, {1}));
      }
      const List<Index> read = model_.bdds.support(counts);
      const Index shared =
          total_of(wanted, [&](Index variable) { return read.contains(variable); });
      if (counts.meets(event) && shared >= most_shared) {
        best.resize(shared > most_shared ? 0 : best.size());
        best.push_back(store);
        most_shared = shared;
      }
    }
    return best;
  }

  /// Arithmetic alone often rules out the last step, which saves the way there.
  constexpr void begin(const Monitor& monitor, const Region& known) {
    scope_.forget_predicates();
    if (const Function last = monitor.finishes & monitor.kept; last.meets(known.moves)) {
      BitSet values;
      StepPicker(model_, {}).pick(last & known.moves, values);
    }
  }

  /// The steps in which a round robin waits for the goal that has the turn. Its rules go through
  /// its values twice, but for the last.
  constexpr Function stalls() {
    const List<Register>& registers = loop_.program().registers;
    for (Index reg = 0; reg < registers.size(); ++reg) {
      const Register& own = registers[reg];
      const auto is_in_turn = [&](Index at) {
        return own.rules[at].action == Rule::Action::set &&
               own.rules[at].value == at % (own.most + 1);
      };
      if (loop_.store(reg) == none || own.kind != Register::Kind::enumeration || own.most == 0 ||
          own.rules.size() != 2 * own.most + 1 || !every(indices(own.rules.size()), is_in_turn)) {
        continue;
      }
      Function waits;
      for (Index value = 0; value <= own.most; ++value) {
        const Function is_here = model_.holds(loop_.store(reg), value);
        waits |= is_here & loop_.holds(own.rules[value].when);
      }
      return waits;
    }
    return {};
  }

  constexpr Certificate certificate(const Monitor& monitor, Effort effort) {
    List<Function> roots = monitor.recurring;
    roots.append({monitor.kept, monitor.lasts});
    if (effort == Effort::local) {
      Certificate local;
      for (const Function& root : roots) {
        local.latches.append(model_.bdds.support(root));
      }
      local.latches.append(model_.bdds.support(monitor.finishes));
      sort_unique(local.latches);
      return local;
    }
    roots.append(mapped(model_.abbreviations(), &Abbreviation::meaning));
    return scope_(roots, monitor.finishes);
  }

  constexpr Answer refine(RunGraph& graph, const Monitor& monitor, const Doubt& doubt) {
    StepPicker picker(model_, scope_.atoms());
    const List<PathStep> path = PathFinder(model_, graph, picker)(doubt);
    for (const Waits waits : {Waits::loose, Waits::exact, Waits::none}) {
      if (path.empty()) {
        break;
      }
      Precondition before(model_, graph, picker, monitor.kept, rounds_, waits);
      const Answer follows = before(path);
      if (follows == Answer::no && add_predicates(before)) {
        return Answer::yes;
      }
      if (follows == Answer::yes || (follows == Answer::unknown && waits != Waits::loose)) {
        // Numbers that can go round a cycle a few times may still not do so forever.
        const bool is_real =
            follows == Answer::yes && (!doubt.is_endless() || scope_.atoms().empty());
        return is_real ? Answer::no : Answer::unknown;
      }
    }
    return picker.has_learned() ? Answer::yes : Answer::unknown;
  }

 private:
  // The first kind that has a new one. Guesses are more general than what one run shows.
  constexpr bool add_predicates(const Precondition& before) {
    const auto add = [&](const List<Row>& rows) {
      return total_of(rows, [&](const Row& row) { return scope_.add_predicate(row); }) > 0;
    };
    List<Index> own = scope_.counters();
    own.erase_if([&](Index unknown) { return unknown < rounds_.size(); });
    List<Row> rivals = rivalries(model_, scope_.atoms(), own);
    rivals.erase_if([&](const Row& row) { return !before.has_bounded(row); });
    return add(rivals) || add(landmarks_of(loop_, own)) || add(before.reasons());
  }

  ClosedLoop& loop_;
  Model& model_;
  Scope scope_;
  Index program_stores_;
  Row rounds_;  // Unknowns before it are the program's, and those after it the monitors'.
};

}  // namespace hintsynth::detail::proof
