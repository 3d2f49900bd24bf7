// `to_text` and `<<` for the library's small values. No stream header is needed for that.
#pragma once

#include <concepts>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/operators.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/ltl/syntax.hpp"
#include "hintsynth/number/phrase.hpp"
#include "hintsynth/support/answer.hpp"
#include "hintsynth/text/diagnostic_text.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {
namespace detail {

/// What `step` makes of its operands, which are the last of `stack`. Whatever has an infix operator
/// is in brackets.
constexpr Text applied(const Instruction& step, List<Text>& stack) {
  using Kind = Instruction::Kind;
  const auto joined = [&](Index count, std::string_view between) {
    Text all = stack.pop_back();
    while (--count > 0) {
      all = stack.pop_back() + between + all;
    }
    return Text("(") + all + ")";
  };
  const auto spaced = [](std::string_view sign) { return Text(" ") + sign + " "; };
  const Text window = Text("[") + step.first.text() + ":" + step.last.text() + "] ";
  switch (step.kind) {
    case Kind::logic: break;
    case Kind::test:
      return print_name(step.signal) +
             text_if(step.compared, spaced("=") + print_value(step.value));
    case Kind::rose: return Text("rose") + joined(1, "");
    case Kind::fell: return Text("fell") + joined(1, "");
    case Kind::changed: return Text("changed") + joined(1, "");
    case Kind::signal: return print_name(step.signal);
    case Kind::value: return print_value(step.value);
    case Kind::number:
      return text_if(step.number == 0, step.first.text()) +
             text_if(step.number != 0, signed_decimal(step.number));
    case Kind::count: return Text("count") + joined(2, ", ");
    case Kind::indicator: return Text("int") + joined(1, "");
    case Kind::earlier: return Text("prev") + joined(1, "");
    case Kind::sampled: return Text("sampled") + joined(2, ", ");
    case Kind::comparison:
      return joined(2, spaced(relation_names[static_cast<Index>(step.relation)]));
    case Kind::arithmetic: {
      const Phrase right{stack.pop_back()};
      return Text("(") + phrase_of(step.operation, {stack.pop_back()}, right).text + ")";
    }
  }
  switch (step.op) {
    case Op::truth: return "true";
    case Op::falsity: return "false";
    case Op::negation: return Text("!") + stack.pop_back();
    case Op::next: return Text("X ") + stack.pop_back();
    case Op::eventually: return Text("F ") + stack.pop_back();
    case Op::always: return Text("G ") + stack.pop_back();
    case Op::delay: return Text("X[") + step.first.text() + "] " + stack.pop_back();
    case Op::bounded_eventually: return Text("F") + window + stack.pop_back();
    case Op::bounded_always: return Text("G") + window + stack.pop_back();
    case Op::bounded_until: return joined(2, Text(" U") + window);
    case Op::previous: return Text("prev") + joined(1, "");
    case Op::held: return Text("held(") + stack.pop_back() + ", " + step.first.text() + ")";
    default: return joined(step.operands, infix_text(step.op));
  }
}

}  // namespace detail

constexpr Text to_text(const Text& text) { return text; }

/// `REALIZABLE`, `UNREALIZABLE` or `UNKNOWN`.
constexpr Text to_text(Verdict verdict) {
  return verdict == Verdict::realizable     ? "REALIZABLE"
         : verdict == Verdict::unrealizable ? "UNREALIZABLE"
                                            : "UNKNOWN";
}

constexpr Text to_text(Answer answer) {
  return answer == Answer::yes ? "yes" : answer == Answer::no ? "no" : "unknown";
}

constexpr Text to_text(const Diagnostic& diagnostic) { return diagnostic_text(diagnostic); }

/// In the syntax of a problem file.
constexpr Text to_text(const Ltl& formula) {
  List<Text> stack;
  for (const detail::Instruction& step : formula.postfix()) {
    Text text = detail::applied(step, stack);
    stack.push_back(std::move(text));
  }
  return stack.pop_back();
}

template <class T>
concept Printable = std::same_as<T, Text> || std::same_as<T, Verdict> || std::same_as<T, Answer> ||
    std::same_as<T, Diagnostic> || std::same_as<T, Ltl>;

template <class Stream, Printable T>
requires requires(Stream& stream) { stream.rdbuf(); }
Stream& operator<<(Stream& stream, const T& value) {
  stream << to_text(value).view();
  return stream;
}

}  // namespace hintsynth

template <>
struct std::hash<hintsynth::Text> : std::hash<std::string_view> {};
