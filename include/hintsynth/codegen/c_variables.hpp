// Gives the signals, registers and named wires of a controller their variables in C.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_arrays.hpp"
#include "hintsynth/codegen/c_constants.hpp"
#include "hintsynth/codegen/c_terms.hpp"
#include "hintsynth/codegen/c_value.hpp"
#include "hintsynth/codegen/names.hpp"

namespace hintsynth::detail {

/// One step of a controller or a monitor, before it is divided into functions.
struct CStep {
  List<CVariable> variables{};
  List<CValue> signals{};
  List<CSection> sections{};
  Index fillers[2] = {none, none};
  Index gate_word_width = 0;  ///< 0 unless it has conditions as a table of gates.

  constexpr Index add(CVariable variable) {
    variables.push_back(std::move(variable));
    return variables.size() - 1;
  }
  /// With `none` for an element, an array as a whole.
  [[nodiscard]] constexpr CExpression access(Index variable, Index element = 0) const {
    CExpression access{COp::variable, variable, variables[variable].type.width};
    access.is_signed = variables[variable].type.is_signed;
    if (variables[variable].length != 0 && element != none) {
      access.operands.push_back(c_ordinal(element));
    }
    return access;
  }
  /// The variable, or for an array all its elements in braces.
  [[nodiscard]] constexpr CExpression initializer(Index variable) const {
    CExpression elements{COp::list};
    for (Index at = 0; at < variables[variable].length; ++at) {
      elements.operands.push_back(access(variable, at));
    }
    if (elements.operands.empty()) {
      return access(variable);
    }
    return elements;
  }
  /// A new last element of an array.
  constexpr CExpression grow(Index array) {
    const Index element = variables[array].length++;
    return access(array, element);
  }
  constexpr void add_section(CSection::Kind kind, CBlock body, const CExpression& subject) {
    sections.push_back(
        {kind, std::move(body), static_cast<Index>(subject.value), subject.element()});
  }
  constexpr void define(CStatement statement) {
    sections.push_back({CSection::Kind::definition, c_only(std::move(statement))});
  }

  /// Gives a value to the member that keeps the struct of a side without signals from being empty.
  [[nodiscard]] constexpr CBlock filler_off(Home side) const {
    if (const Index filler = fillers[side == Home::in ? 0 : 1]; filler != none) {
      return c_only(c_assign(access(filler), c_truth(false)));
    }
    return {};
  }

  /// `grant_2` for that element, as part of a name. What has no variable is a table of modes.
  [[nodiscard]] constexpr Text name_of(std::uint64_t variable, Index element) const {
    if (variable == none) {
      return "modes";
    }
    const Text& name = variables[static_cast<Index>(variable)].name;
    if (element == none) {
      return name;
    }
    return name + "_" + decimal(element);
  }
  [[nodiscard]] constexpr Index signal_count(Home home) const {
    Index count = 0;
    for (const CVariable& variable : variables) {
      count += variable.home != home ? 0 : variable.length == 0 ? 1 : variable.length;
    }
    return count;
  }
};

/// The variables of one part, in the part's order.
struct CPartVariables {
  List<CValue> signals{};
  List<CValue> registers{};  ///< For a table: its mode, if it needs one.
  List<CValue> named{};
};

/// Builds the variables of a CStep. Each is asked for as a Register, of which only the name, the
/// range and the meaning count.
class CVariables {
 public:
  /// With `all_given`, the outputs come from the caller too, as they do for a monitor.
  constexpr CVariables(const Signals& signals, CodeNames& all_names, CConstants& all_constants,
                       bool all_given)
      : names(all_names), constants(all_constants) {
    for (const std::string_view own : {"check", "damaged", "padding"}) {
      state_scope_.reserve(own);
    }
    for (const CodeMember& member : names.members()) {
      step.add({.name = member.name,
                .length = member.length,
                .home = member.role == Role::input ? Home::in : Home::out});
      if (member.role == Role::setting) {
        step.variables.back().name = state_scope_.take(member.name);
        step.variables.back().home = Home::state;
      }
    }
    for (const Home side : {Home::in, Home::out}) {
      if (step.signal_count(side) == 0) {
        step.fillers[side == Home::in ? 0 : 1] =
            step.add({"unused", {}, 0, side, "C has no empty struct."});
      }
    }
    List<Register> internal;
    step.signals.resize(signals.size());
    for (Index at = 0; at < signals.size(); ++at) {
      const Signal& signal = signals[at];
      if (!signal.internal) {
        add_signal(signal, at,
                   signal.role == Role::input || (all_given && signal.role == Role::output));
      } else if (!all_given) {
        internal.push_back(
            last_value_register(signals, at, signal.is_range && signal.values.empty()));
        internal.back().name = signal.name;
        internal.back().meaning = {};
      }
    }
    const List<CValue> own = declare(Home::now, internal);
    for (Index at = 0, next = 0; next < own.size(); ++at) {
      if (signals[at].internal) {
        step.signals[at] = own[next++];
      }
    }
  }

  CodeNames& names;
  CConstants& constants;
  CStep step{};
  List<CValue> registers{};  ///< Those of `to_program`, in its order.
  List<CValue> verdicts{};   ///< Of a monitor's parts.

  /// For another function on the same state: what was computed in the step is not there.
  constexpr void forget_step() {
    step.sections.clear();
    clamped_ = {};
  }

  /// A variable for each of `wanted`. Like ones become the elements of an array.
  constexpr List<CValue> declare(Home home, const List<Register>& wanted) {
    List<Text> spellings;
    List<Text> kinds;
    List<CValue> values;
    for (const Register& one : wanted) {
      values.push_back(value_for(one, home == Home::state));
      spellings.push_back(one.name);
      kinds.push_back(values.back().type.text() + coding_remark(values.back()) +
                      signed_decimal(one.least));
    }
    const List<ArraySlot> slots = find_arrays(spellings, kinds);
    const Index first = step.variables.size();
    for (Index at = 0; at < wanted.size(); ++at) {
      CValue& value = values[at];
      const Index element = slots[at].length == 0 ? none : slots[at].element;
      const Text stem = in_words(with_number_replaced(wanted[at].name, element, ""));
      if (first + slots[at].array == step.variables.size()) {
        // An element at the end of an array may serve fewer purposes than the others.
        Index fullest = at;
        for (Index other = at + 1; element != none && other < wanted.size(); ++other) {
          if (slots[other].array == slots[at].array &&
              wanted[other].meaning.size() > wanted[fullest].meaning.size()) {
            fullest = other;
          }
        }
        Text meaning = with_number_replaced(wanted[fullest].meaning,
                                            element == none ? none : slots[fullest].element, "i");
        if (const Text remark = coding_remark(value); !remark.empty()) {
          meaning = Text{meaning.empty() ? "its value" : meaning.view()} + remark;
        }
        step.add({free_name(home, stem), value.type, slots[at].length, home, std::move(meaning),
                  false, value.least});
      }
      value.access = step.access(first + slots[at].array, element);
      if (value.numbers.empty() && !value.is_bool() && wanted[at].values.size() > value.most) {
        value.names = value_names(wanted[at].values, stem, element);
      }
    }
    return values;
  }

  /// A variable for a condition that has no name, and that `subject` is the first to read. All of
  /// these are the elements of one array, so that a loop can run over them.
  constexpr CExpression new_term(const CExpression& subject) {
    if (terms_ == none) {
      terms_ = step.add({names.take_local("term")});
    }
    term_subjects_.push_back(step.name_of(subject.value, subject.element()));
    return step.grow(terms_);
  }

  /// A variable for a number of `type` that `subject` is the first to read.
  constexpr CExpression new_number(const CExpression& subject, const CType& type) {
    const Text name = step.name_of(subject.value, subject.element()) + "_number";
    return step.access(step.add({names.take_local(name), type}));
  }

  /// Gives each term that is not among `rolled` a variable of its own, named after its subject.
  constexpr void name_single_terms(const Interner<std::uint64_t>& rolled) {
    constexpr Index most_named = 100;
    List<Index> singles = indices(term_subjects_.size());
    singles.erase_if([&](Index at) { return rolled.find(pair_key(terms_, at)) != none; });
    if (singles.empty() || singles.size() > most_named) {
      return;
    }
    List<Index> own(term_subjects_.size(), none);
    for (const Index at : singles) {
      Index number = 1;
      for (const Index earlier : singles) {
        number += earlier < at && term_subjects_[earlier] == term_subjects_[at] ? 1U : 0U;
      }
      const Text name =
          term_subjects_[at] + "_term" + text_if(number > 1, Text("_") + decimal(number));
      own[at] = step.add({names.take_local(name)});
    }
    while (!singles.empty() && singles.pop_back() + 1 == step.variables[terms_].length) {
      --step.variables[terms_].length;
    }
    for (CSection& section : step.sections) {
      for_each_use(section.body, [&](CExpression& node, bool /*is_written*/) {
        if (node.kind == COp::variable && node.value == terms_ && node.element() != none &&
            own[node.element()] != none) {
          node = step.access(own[node.element()]);
        }
      });
    }
  }

  /// A variable in which the new value of the register `access` can wait.
  constexpr CExpression next_value(const CExpression& access) {
    return twin(access, "next_", step.variables[static_cast<Index>(access.value)].type);
  }

  /// The number in `value`, which lies in `range` or counts as its nearest end. An input that may
  /// lie outside is brought inside once, by a statement that is added to `definitions`.
  constexpr CTerm number_in(const CValue& value, Interval range, CBlock& definitions) {
    if (!value.is_unlisted &&
        (value.is_register || value.numbers.empty() || !value.numbers.is_range())) {
      return {value.code(), range};
    }
    if (!value.unchecked || range.contains(value.type.range())) {
      return {value.access, range};
    }
    CExpression inside = twin(value.access, "clamped_", CTerms::type_for(range));
    if (const Index known = clamped_.size(); clamped_.intern(value.access.key()) == known) {
      CTerm given{value.access, value.type.range()};
      if (!CTerms::type_for(range).range().contains(given.range)) {  // That needs no 64 bits.
        given = {CValue::if_below(value.access, range.most, value.access, c_number(range.most)),
                 {0, range.most}};
      }
      definitions.push_back(
          c_assign(inside, CTerms(constants).clamped(std::move(given), range).written));
    }
    return {std::move(inside), range};
  }

 private:
  // An array has an array as its twin, so that a loop can run over both.
  constexpr CExpression twin(const CExpression& access, std::string_view prefix, CType type) {
    const Index known = twinned_.intern(access.value);
    if (known == twins_.size()) {
      const CVariable old = step.variables[static_cast<Index>(access.value)];
      twins_.push_back(
          step.add({names.take_local(Text{prefix} + old.name), std::move(type), old.length}));
    }
    return step.access(twins_[known], access.element());
  }

  constexpr void add_signal(const Signal& signal, Index at, bool is_given) {
    const CodeMember& member = names.member(at);
    CValue& value = step.signals[at];
    value.most = signal.last_value();
    value.numbers = constants.numbering(signal.values, member.name);
    value.unchecked = is_given && !signal.is_boolean();
    if (value.is_unlisted = signal.is_range && signal.values.empty(); value.is_unlisted) {
      value.least = signal.range.least;
      value.type = c_holding(signal.range);
      step.variables[names.member_number(at)].start = signal.number(signal.preset);
    } else if (!value.numbers.empty()) {
      value.type = c_uint(value.numbers.width());
    } else if (!signal.values.empty()) {
      value.type = c_type(member.type);
      value.names = member.enumerators;
      if (value_lists_.intern(signal.values) == value_names_.size()) {
        value_names_.push_back(member.enumerators);
      }
    }
    step.variables[names.member_number(at)].type = value.type;
    value.access = step.access(names.member_number(at), signal.element);
  }

  // Within its struct, a register can be called like an input or an output.
  constexpr Text free_name(Home home, const Text& stem) {
    if (home != Home::state) {
      return names.take_local(stem);
    }
    const Text wanted = snake_case(stem);
    Text name = state_scope_.take(wanted);
    while (!names.is_free(name) && !names.is_member(name)) {
      name = state_scope_.take(wanted);
    }
    return name;
  }

  // Still without its place and the names of its values.
  constexpr CValue value_for(const Register& wanted, bool is_register) {
    CValue value{.most = wanted.most, .is_register = is_register};
    if (wanted.kind == Register::Kind::number) {
      value.is_unlisted = true;
      value.least = wanted.least;
      value.type = c_holding(wanted.range());
    } else if (wanted.kind != Register::Kind::bit || wanted.most != 1) {
      if (wanted.values.size() - 1 == wanted.most) {
        value.numbers = constants.numbering(wanted.values, in_words(wanted.name));
      }
      value.type = c_uint(value.holds_code() ? bit_width(wanted.most) : value.numbers.width());
    }
    return value;
  }

  // Says how a register differs from the number that it remembers.
  static constexpr Text coding_remark(const CValue& value) {
    if (!value.is_register || !value.numbers.differs_from_codes()) {
      return {};
    }
    if (value.numbers.is_range()) {
      return Text{", less "} + signed_decimal(value.numbers.lowest());
    }
    return Text{", as a position for "} + value.numbers.to_number;
  }

  // A register that remembers an enumerated signal uses that signal's names.
  constexpr List<Text> value_names(List<Text> values, const Text& stem, Index element) {
    for (Text& value : values) {
      value = with_number_replaced(value, element, "");
    }
    const Index list = value_lists_.intern(values);
    if (list == value_names_.size()) {
      value_names_.push_back({});
      for (Index at = 0; at < values.size(); ++at) {
        value_names_[list].push_back(constants.define(stem + "_" + values[at], at));
      }
    }
    return value_names_[list];
  }

  CodeScope state_scope_;
  Interner<List<Text>> value_lists_;
  List<List<Text>> value_names_;  // For each of those lists, how C spells its values.
  List<Text> term_subjects_;
  Index terms_ = none;
  Interner<std::uint64_t> twinned_;
  List<Index> twins_;
  Interner<std::uint64_t> clamped_;
};

}  // namespace hintsynth::detail
