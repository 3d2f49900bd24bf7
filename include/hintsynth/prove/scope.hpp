// Chooses what a certificate keeps track of: all that a monitor depends on, and of the atoms those
// that some rule tests or that a failed proof has shown to matter.
#pragma once

#include "hintsynth/verify/graph.hpp"

namespace hintsynth::detail::proof {

class Scope {
 public:
  constexpr explicit Scope(Model& model) : model_(model) {}

  /// From now on, `row` is kept track of wherever its unknowns are. False if it was already.
  constexpr bool add_predicate(const Row& row) {
    const Function test = model_.is_nonnegative(row);
    if (test.is_constant() || is_latch_.test(test.top()) || predicates_.contains(test.top())) {
      return false;
    }
    predicates_.push_back(test.top());
    return true;
  }

  constexpr void forget_predicates() { predicates_.clear(); }

  /// The atoms that the last certificate's latches and roots read.
  [[nodiscard]] constexpr const List<Index>& atoms() const { return atoms_; }

  [[nodiscard]] constexpr const List<Index>& counters() const { return certificate_.counters; }

  constexpr Certificate operator()(const List<Function>& roots, const Function& finishes) {
    is_latch_ = is_read_ = has_unknown_ = {};
    certificate_ = {};
    atoms_.clear();
    for (const Function& root : roots) {
      track(root);
    }
    List<Index> at_the_end = model_.bdds.support(finishes);
    for (const Index variable : at_the_end) {
      if (const Index atom = model_.atom_of(variable);
          atom == none || is_worth_tracking(variable)) {
        track(variable);
      } else {
        include(Row(model_.atoms()[atom].row));
      }
    }
    for (Index next = 0; model_.budget().spend();) {
      for (; next < certificate_.latches.size(); ++next) {
        follow(certificate_.latches[next]);
      }
      for (const Index variable : predicates_) {
        if (is_inside(model_.atoms()[model_.atom_of(variable)].row)) {
          track(variable);
        }
      }
      if (next == certificate_.latches.size()) {
        break;
      }
    }
    order_parallel_atoms();
    const BitSet always_read = is_read_;
    for (const Index variable : at_the_end) {
      read(variable);
    }
    order_parallel_atoms();
    bound_differences();
    for (Index fact = 0; fact < model_.facts().size(); ++fact) {
      const auto is_in = [&](const BitSet& variables) {
        return every(model_.facts()[fact], [&](Literal own) {
          return variables.test(model_.atoms()[own.atom].variable);
        });
      };
      if (is_in(is_read_)) {
        (is_in(always_read) ? certificate_.facts : certificate_.last_facts).push_back(fact);
      }
    }
    return certificate_;
  }

 private:
  // An unknown with no register behind it does not tie a predicate to anything.
  [[nodiscard]] constexpr bool is_inside(const Row& row) const {
    for (Index at = 1; at < row.size(); ++at) {
      const Unknown& own = model_.unknowns()[at];
      if (row[at] != 0 && !has_unknown_.test(at) &&
          (own.left.empty() || !is_inside(own.left) || !is_inside(own.right))) {
        return false;
      }
    }
    return true;
  }

  constexpr bool is_counter(Index unknown) {
    return model_.unknowns()[unknown].left.empty() &&
           model_.unknowns()[unknown].lifetime == Lifetime::state &&
           every(model_.after(Model::unit(unknown)), [&](const Case& own) {
             return own.sum.size() == 1 ||
                    model_.plus(own.sum, -1, Model::unit(unknown)).size() == 1;
           });
  }

  // How a stored number compares with others is kept track of only once a proof has failed for want
  // of it.
  constexpr bool is_worth_tracking(Index variable) {
    const Index atom = model_.atom_of(variable);
    if (atom == none || predicates_.contains(variable)) {
      return true;
    }
    const Row row = model_.atoms()[atom].row;
    List<Index> read = indices(row.size());
    read.erase_if([&](Index at) { return at == 0 || row[at] == 0; });
    return read.size() == 1 || every(read, [&](Index at) {
             return model_.unknowns()[at].lifetime == Lifetime::run || is_counter(at);
           });
  }

  constexpr void track(const Function& function) {
    for (const Index variable : model_.bdds.support(function)) {
      track(variable);
    }
  }

  constexpr void track(Index variable) {
    read(variable);
    if (!is_latch_.test(variable) && is_worth_tracking(variable) &&
        model_.latch(variable).is_defined) {
      is_latch_.set(variable);
      certificate_.latches.push_back(variable);
    }
  }

  constexpr void read(Index variable) {
    if (!is_read_.test(variable)) {
      is_read_.set(variable);
      if (const Index atom = model_.atom_of(variable); atom != none) {
        atoms_.push_back(atom);
        include(Row(model_.atoms()[atom].row));
      }
    }
  }

  constexpr void include(const Row& row) {
    for (Index at = 1; at < row.size(); ++at) {
      if (row[at] == 0 || has_unknown_.test(at)) {
        continue;
      }
      has_unknown_.set(at);
      if (const Unknown own = model_.unknowns()[at]; !own.left.empty()) {
        include(own.left);
        include(own.right);
      } else if (own.lifetime == Lifetime::state) {
        certificate_.counters.push_back(at);
        // A timer that has just started cannot be about to end.
        if (own.range.least == 0 && is_counter(at)) {
          track(model_.is_nonnegative(model_.plus(Model::unit(at), -1, Model::unit(0))));
        }
        for (const Case& one : model_.after(Model::unit(at))) {
          track(one.guard);
          include(one.sum);
        }
      }
    }
  }

  // The next value of `t >= 10` reads `t >= 9`. To track that too would count through every value.
  constexpr void follow(Index variable) {
    const Latch latch = model_.latch(variable);
    track(latch.initial);
    for (const Index input : model_.bdds.support(latch.next)) {
      const Index atom = model_.atom_of(input);
      if (model_.atom_of(variable) == none || atom == none ||
          model_.lifetime_of(model_.atoms()[atom].row) == Lifetime::run) {
        track(input);
      } else {
        read(input);
      }
    }
  }

  // Of two atoms that differ only in their constant, one implies the other. They are neighbours in
  // this order.
  constexpr void order_parallel_atoms() {
    const List<Atom>& all = model_.atoms();
    Interner<Row> directions;
    List<Index> direction(all.size());
    for (const Index atom : atoms_) {
      Row row = all[atom].row;
      row[0] = 0;
      direction[atom] = directions.intern(std::move(row));
    }
    sort(atoms_, [&](Index one, Index other) {
      return direction[one] != direction[other] ? direction[one] < direction[other]
                                                : all[one].row[0] < all[other].row[0];
    });
    for (Index at = 1; at < atoms_.size(); ++at) {
      if (const std::uint64_t pair = pair_key(atoms_[at - 1], atoms_[at]);
          direction[atoms_[at - 1]] == direction[atoms_[at]] && ordered_.find(pair) == none) {
        ordered_.intern(pair);
        model_.add_fact({{atoms_[at - 1], true}, {atoms_[at], false}});
      }
    }
  }

  // A lower bound on `t - u` and one on u give one on t. To find these facts by failed proofs would
  // take a whole search for each few.
  constexpr void bound_differences() {
    List<List<Literal>> bounds(model_.unknowns().size());  // By their unknown.
    List<Literal> differences;
    for (const Index atom : atoms_) {
      const Row& row = model_.atoms()[atom].row;
      const Index unknowns =
          total_of(row, [](Integer factor) { return factor != 0; }) - (row[0] != 0 ? 1 : 0);
      if (unknowns <= 2) {
        (unknowns == 1 ? bounds[row.size() - 1] : differences)
            .append({{atom, false}, {atom, true}});
      }
    }
    for (const Literal difference : differences) {
      const Row whole = model_.row_of(difference);
      for (const Literal first : bounds[whole.size() - 1]) {
        const Row rest = model_.plus(whole, 1, model_.row_of(first));
        if (rest.size() == whole.size()) {
          continue;  // It does not cancel the last unknown.
        }
        List<Literal> fact;
        Integer weakest = -term_limit;
        for (const Literal second : bounds[rest.size() - 1]) {
          const Row gap = model_.plus(rest, 1, model_.row_of(second));
          if (gap.size() == 1 && gap[0] < 0 && gap[0] > weakest) {
            weakest = gap[0];
            fact = {difference, first, second};
          }
        }
        if (!fact.empty() && !model_.facts().contains(fact)) {
          model_.add_fact(std::move(fact));
        }
      }
    }
  }

  Model& model_;
  List<Index> predicates_;  // Their variables.
  Interner<std::uint64_t> ordered_;

  // Of the last certificate.
  Certificate certificate_;
  BitSet is_latch_;
  BitSet is_read_;
  BitSet has_unknown_;
  List<Index> atoms_;
};

}  // namespace hintsynth::detail::proof
