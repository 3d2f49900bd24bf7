// Terms as the problem language writes them, with no needless bracket.
#pragma once

#include <string_view>

#include "hintsynth/number/arithmetic.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

struct Phrase {
  enum class Binding : std::uint8_t { sum, product, factor };

  Text text{};
  Binding binding = Binding::factor;

  [[nodiscard]] constexpr Text within(Binding needed) const {
    if (binding < needed) {
      return Text("(") + text + ")";
    }
    return text;
  }
};

/// By Operator.
inline constexpr std::string_view operator_names[] = {"+", "-", "*", "/", "%", "min", "max", "abs"};

/// By Relation.
inline constexpr std::string_view relation_names[] = {"=", "!=", "<", "<=", ">", ">="};

constexpr Phrase phrase_of(Operator op, const Phrase& left, const Phrase& right) {
  using Binding = Phrase::Binding;
  const Text name = operator_names[static_cast<Index>(op)];
  if (op == Operator::magnitude) {
    return {name + "(" + left.text + ")"};
  }
  if (op >= Operator::minimum) {
    return {name + "(" + left.text + ", " + right.text + ")"};
  }
  if (op == Operator::difference && left.text == "0") {
    const bool has_sign = right.text.view().starts_with('-');
    return {Text(has_sign ? "- " : "-") + right.within(Binding::factor)};
  }
  const bool adds = op <= Operator::difference;
  const Binding own = adds ? Binding::sum : Binding::product;
  return {
      left.within(own) + " " + name + " " + right.within(adds ? Binding::product : Binding::factor),
      own};
}

constexpr Text comparison_text(Relation relation, const Phrase& left, const Phrase& right) {
  // Spot's syntax reads a leading `1 +` as "true or", and `0 *` as "false and".
  const std::string_view start = left.text.view().substr(0, 3);
  const bool misleads = start == "0 +" || start == "1 +" || start == "0 *" || start == "1 *";
  return left.within(misleads ? Phrase::Binding::factor : Phrase::Binding::sum) + " " +
         relation_names[static_cast<Index>(relation)] + " " + right.text;
}

}  // namespace hintsynth::detail
