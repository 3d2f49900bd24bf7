// Which output gets its rules next. Later rules may read it, so a good order keeps them short.
#pragma once

#include <algorithm>

#include "hintsynth/symbolic/encoding.hpp"
#include "hintsynth/symbolic/rationales.hpp"

namespace hintsynth::detail {

class OutputOrder {
 public:
  /// `moves` has one move for each reachable state and input. `program` is the encoded one.
  constexpr OutputOrder(ProgramEncoding& encoding, Program& program, const Function& moves,
                        Rationales& rationales)
      : encoding_(encoding), program_(program), moves_(moves), rationales_(rationales) {}

  /// The outputs to try next, until one gets its rules. A numeric one waits for the others. If some
  /// of those depend on how it compares, all go in the order in which their ties were broken: each
  /// is then a function of those before it.
  constexpr List<Index> operator()() {
    const auto is_numeric = [&](Index signal) { return rationales_.numeric.test(signal); };
    List<Index> order = filtered(rationales_.open, is_numeric);
    const List<Index> others =
        filtered(rationales_.open, [&](Index signal) { return !is_numeric(signal); });
    const auto depends = [&](Index at) {
      return is_premise(rationales_.numeric.members(), rationales_[at].holds);
    };
    if (!rationales_.numeric.empty() &&
        some(others, [&](Index signal) { return some(rationales_.readers[signal], depends); })) {
      order = rationales_.open;
    } else if (!others.empty()) {
      order.push_back(next_output(others));
      // A small number, such as a floor, is mostly a position that the others depend on.
      for (const Index signal : rationales_.open) {
        if (rationales_.numeric.test(signal) && !program_.signals[signal].is_wide()) {
          order.push_back(signal);
        }
      }
    }
    std::reverse(order.begin(), order.end());
    return order;
  }

 private:
  // Whether `wire` does more than require comparisons on some of `signals`.
  constexpr bool is_premise(const List<Index>& signals, Wire wire) {
    BoundsOf bounds(program_.logic, List<Known>(rationales_.bits.size(), Known::as_is));
    for (const Index signal : signals) {
      for (const Index comparison : rationales_.comparisons_on(signal, wire)) {
        bounds.assume(comparison, true_wire);
      }
    }
    const Wire rest = bounds(wire).surely;
    return rest != wire && rest != true_wire;
  }

  // First an output that the guarantees define from what is known; or one that sums up many others
  // and has a guarantee of its own, as each of those must then know it. Failing that, the one that
  // they tie to most others, since it may define those; but not one that the others define. The
  // elements of an array go in order.
  constexpr Index next_output(const List<Index>& signals) {
    constexpr Index least_summed = 4;
    Index best = signals[0];
    Index most_ties = 0;
    for (const Index signal : signals) {
      Index ties = 0;
      bool stands_alone = false;
      Index widest = 0;
      for (const Index rationale : rationales_.readers[signal]) {
        List<Index> others = rationales_.outputs_read_by(rationales_[rationale].holds);
        others.erase_if(
            [&](Index other) { return other == signal || !rationales_.open.contains(other); });
        ties += rationales_[rationale].is_binding && !others.empty() ? 1U : 0U;
        widest = (std::max)(widest, rationales_[rationale].is_binding ? others.size() : 0);
        stands_alone = stands_alone || (rationales_[rationale].is_binding && others.empty());
      }
      if (stands_alone &&
          (is_defined(signal) || (widest >= least_summed && follows_others(signal)))) {
        return signal;
      }
      if (ties > most_ties && !follows_others(signal)) {
        best = signal;
        most_ties = ties;
      }
    }
    const Text& array = program_.signals[best].array;
    const auto is_sibling = [&](Index signal) { return program_.signals[signal].array == array; };
    return array.empty() ? best : *std::find_if(signals.begin(), signals.end(), is_sibling);
  }

  // Whether a guarantee gives this Boolean output its value, whatever the others are.
  constexpr bool follows_others(Index signal) {
    const Signal& own = program_.signals[signal];
    return own.is_boolean() && some(rationales_.readers[signal], [&](Index at) {
             const Rationale& rationale = rationales_[at];
             if (!rationale.is_binding || rationales_.outputs_read_by(rationale.holds).size() < 2) {
               return false;
             }
             BddManager& bdds = encoding_.bdds();
             const Function bit = bdds.variable(encoding_.letter_variable(own.first_bit));
             const Function holds = encoding_(rationale.holds);
             return !bdds.exists(holds & bit, bit).meets(holds & !bit);
           });
  }

  constexpr bool is_defined(Index signal) {
    List<Function> allowed(program_.signals[signal].value_count(), encoding_.bdds().constant(true));
    for (const Prohibition& prohibition : rationales_.prohibitions_on(signal)) {
      if (rationales_[prohibition.rationale].is_binding) {
        allowed[prohibition.value] &= !encoding_(prohibition.holds);
      }
    }
    Function earlier;
    for (const Function& value : allowed) {
      if (moves_.meets(earlier & value)) {
        return false;
      }
      earlier |= value;
    }
    return true;
  }

  ProgramEncoding& encoding_;
  Program& program_;
  const Function& moves_;
  Rationales& rationales_;
};

}  // namespace hintsynth::detail
