// The syntax tree of TLSF's expressions, which mix numbers, sets and LTL.
#pragma once

#include <cstdint>
#include <initializer_list>

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail::tlsf {

/// syfco, which the competition and ltlsynt read TLSF with, departs from the paper on TLSF 1.1.
enum class Dialect : std::uint8_t {
  syfco,  ///< `Y H O S T` speak of the past. Of several cases that hold, the least value counts.
  paper,  ///< Those letters are names. The first case that holds counts. Comments do not nest.
};

enum class Kind : std::uint8_t {
  number,    ///< `value`
  name,      ///< The name numbered `value`.
  call,      ///< That name with arguments.
  wildcard,  ///< `_`
  logic,     ///< `op` of the operands. Bounds, if any, come before the formula.
  element,   ///< `bus[index]`
  set,       ///< `{a, b, c}`
  range,     ///< `{first, second .. last}`
  match,     ///< `formula ~ pattern`
  big,  ///< A domain and a body, whose values `fold` and `op` combine. `value` names the index.
  interval,  ///< The domain `first <= i <= last`.
  previous,  ///< `Y`. Bounds, if any, come before the formula, also in the next two.
  historically,
  once,
  since,
  triggered,
  bus_size,
  set_size,
  minimum,
  maximum,
  sum,
  difference,
  product,
  quotient,
  remainder,
  set_union,
  set_intersection,
  set_difference,
  member,
  equal,
  unequal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
};

constexpr bool is_past(Kind kind) { return kind >= Kind::previous && kind <= Kind::triggered; }

struct Term {
  Kind kind = Kind::number;
  Op op = Op::truth;
  Kind fold = Kind::logic;
  Index offset = 0;
  Index value = 0;
  Index first = 0;  ///< Set by Terms::add, with `count`.
  Index count = 0;
};

class Terms {
 public:
  template <class Operands = std::initializer_list<Index>>
  constexpr Index add(Term term, const Operands& operands = {}) {
    term.first = operands_.size();
    for (const Index operand : operands) {
      operands_.push_back(operand);
    }
    term.count = operands_.size() - term.first;
    terms_.push_back(term);
    return terms_.size() - 1;
  }
  constexpr Term operator[](Index term) const { return terms_[term]; }
  [[nodiscard]] constexpr Index operand(const Term& term, Index at) const {
    return operands_[term.first + at];
  }

  constexpr Interner<Text>& names() { return names_; }
  [[nodiscard]] constexpr const Interner<Text>& names() const { return names_; }

 private:
  List<Term> terms_;
  List<Index> operands_;
  Interner<Text> names_;
};

}  // namespace hintsynth::detail::tlsf
