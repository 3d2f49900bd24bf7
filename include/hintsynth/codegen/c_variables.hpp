// Gives the signals, registers and named wires of a controller their variables in C, and its
// bounds and modes their named constants.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_loops.hpp"
#include "hintsynth/codegen/c_value.hpp"
#include "hintsynth/codegen/families.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/problem/duration.hpp"

namespace hintsynth::detail {

/// The macros and the lists of numbers of one header.
class CConstants {
 public:
  struct Macro {
    Text name{};
    Index value = 0;
    Text meaning{};
  };

  CNumberLists lists{};

  /// The same name and value give the same macro.
  constexpr Text define(CodeNames& names, std::string_view name, Index value, Text meaning = {}) {
    const Text wanted = upper_case(in_words(name));
    const Index number = known_.intern(wanted + " " + decimal(value));
    if (number == macros_.size()) {
      macros_.push_back({names.take_macro(wanted), value, std::move(meaning)});
    }
    return macros_[number].name;
  }
  [[nodiscard]] constexpr const List<Macro>& macros() const { return macros_; }

 private:
  Interner<Text> known_;
  List<Macro> macros_;
};

/// The variables of one part, in the part's order.
struct CPartVariables {
  List<CValue> signals{};
  List<CValue> registers{};  ///< For a table: its mode, if it needs one.
  List<CValue> named{};
};

class CVariables {
 public:
  /// What a variable is to hold.
  struct Wish {
    Text name{};
    Index most = 1;
    bool is_bool = true;
    List<Text> values{};  ///< The user's names for them, if any.
    Text meaning{};
  };

  /// A number as a named constant plus `offset`, or without a name as just `offset`.
  struct Bound {
    Text name{};
    std::int64_t offset = 0;
    Index value = 0;  ///< Of the sum.

    [[nodiscard]] constexpr Text text() const {
      const auto size = static_cast<Index>(offset < 0 ? -offset : offset);
      if (name.empty()) {
        return marked_number(size);
      }
      if (offset == 0) {
        return name;
      }
      return Text{"("} + widened(name, value - offset > most_unsigned ? 0 : value) +
             (offset < 0 ? " - " : " + ") + decimal(size) + "u)";
    }
  };

  /// With `all_given`, the outputs come from the caller too, as they do for a monitor.
  constexpr CVariables(const Signals& signals, CodeNames& names, CConstants& constants,
                       std::uint64_t tick, bool all_given)
      : names_(names), constants_(constants), tick_(tick) {
    for (const std::string_view own : {"check", "damaged", "padding"}) {
      state_scope_.reserve(own);
    }
    for (const CodeMember& member : names.members()) {
      model.add({member.role == Role::input ? Home::in : Home::out, member.name, member.type,
                 member.length});
    }
    List<Wish> internal;
    for (Index at = 0; at < signals.size(); ++at) {
      const Signal& signal = signals[at];
      signals_.push_back({.most = signal.value_count() - 1});
      if (signal.internal) {
        internal.push_back({signal.name, signals_[at].most, signal.values.empty(), signal.values});
        continue;
      }
      const CodeMember& member = names.member(at);
      const bool is_enum = !signal.values.empty() && member.numbers.empty();
      signals_[at] = {model.access(names.member_number(at), signal.element),
                      member.type,
                      signals_[at].most,
                      {},
                      is_enum,
                      !signal.values.empty() && (all_given || signal.role == Role::input),
                      constants.lists.of(signal.values, member.name, names)};
      if (is_enum) {
        signals_[at].names = member.enumerators;
      }
      if (is_enum && value_lists_.intern(signal.values) == value_names_.size()) {
        value_names_.push_back(member.enumerators);
      }
    }
    const List<CValue> own = declare(Home::now, all_given ? List<Wish>{} : internal);
    for (Index at = 0, next = 0; next < own.size(); ++at) {
      if (signals[at].internal) {
        signals_[at] = own[next++];
      }
    }
  }

  CModel model{};

  [[nodiscard]] constexpr const CValue& signal(Index at) const { return signals_[at]; }

  [[nodiscard]] constexpr bool is_free(std::string_view name) const { return names_.is_free(name); }

  [[nodiscard]] constexpr const Text& helper(std::string_view name) const {
    return names_.helper(name);
  }
  /// A member of `now` that is an array of Booleans, still without an element.
  constexpr Index new_array(std::string_view name) {
    return model.add({.name = names_.take_local(name)});
  }

  /// A variable for each wish. Like wishes become the elements of an array.
  constexpr List<CValue> declare(Home home, const List<Wish>& wishes) {
    List<Text> wanted;
    List<Text> kinds;
    List<CValue> values;
    for (const Wish& wish : wishes) {
      values.push_back(variable_for(wish, home == Home::state));
      wanted.push_back(wish.name);
      kinds.push_back(values.back().type + coding_remark(values.back()));
    }
    const List<Kin> kin = find_families(wanted, kinds);
    const Index first = model.members.size();
    for (Index at = 0; at < wishes.size(); ++at) {
      const Wish& wish = wishes[at];
      CValue& value = values[at];
      const Index element = kin[at].length == 0 ? none : kin[at].element;
      const Text stem = in_words(with_number_replaced(wish.name, element, ""));
      if (first + kin[at].family == model.members.size()) {
        Text meaning = with_number_replaced(wish.meaning, element, "i");
        if (const Text remark = coding_remark(value); !remark.empty()) {
          meaning = Text{meaning.empty() ? "its value" : meaning.view()} + remark;
        }
        model.add({home, member_name(home, stem), value.type, kin[at].length,
                   bytes_for(width_of(wish)), std::move(meaning)});
      }
      value.access = model.access(first + kin[at].family, kin[at].element);
      if (value.numbers.empty()) {
        value.names = value_names(wish, stem, element);
      }
    }
    return values;
  }

  /// A variable for a condition that has no name, and that `subject` is the first to read. All of
  /// these are the elements of one array, so that a loop can run over them.
  constexpr Text new_term(const Text& subject) {
    if (terms_ == none) {
      terms_ = model.add({.name = names_.take_local("term")});
    }
    term_subjects_.push_back(subject);
    model.members[terms_].length = term_subjects_.size();
    return model.access(terms_, term_subjects_.size() - 1);
  }

  /// Rolls the statements into loops, and gives up the model.
  constexpr CModel finish() && {
    CLoopRoller roller(std::move(model.statements));
    model.statements = roller.run();
    if (terms_ != none) {
      name_single_terms(roller);
    }
    return std::move(model);
  }

  /// A variable for the new value of the register `access`.
  constexpr Text next_value(std::string_view access) {
    const CPiece piece = take_piece(access);
    if (deferred_.intern(piece.member) == next_values_.size()) {
      const CMember& old = model.members[piece.member];
      CMember next{Home::now, names_.take_local(Text{"next_"} + old.name), old.type, old.length};
      next_values_.push_back(model.add(std::move(next)));
    }
    return model.access(next_values_[deferred_.find(piece.member)], number_in(piece.number));
  }

  /// What to call a function that sets `access`. The element's number stands after a space.
  [[nodiscard]] constexpr Text name_of(std::string_view access) const {
    const CPiece piece = take_piece(access);
    return model.members[piece.member].name + (piece.number.empty() ? "" : " ") + piece.number;
  }

  /// `value` by the nearest of the register's constants. A monitor often counts to one less or
  /// one more than the number that the user wrote.
  constexpr Bound bound(const Register& reg, Index value) {
    Constant best;
    std::int64_t distance = value < 2 ? 1 : 3;
    for (Constant constant : reg.constants) {
      const std::string_view name = constant.name;
      if (name.ends_with(" + 1") || name.ends_with(" - 1")) {
        constant = {name.substr(0, name.size() - 4),
                    constant.value + (name.ends_with(" + 1") ? -1 : 1)};
      }
      const std::int64_t own =
          value < constant.value ? constant.value - value : value - constant.value;
      if (own < distance && number_in(constant.name) == none && constant.value >= 0 &&
          constant.value < none) {
        best = constant;
        distance = own;
      }
    }
    if (best.name.empty()) {
      return {{}, value};
    }
    const auto steps = static_cast<Index>(best.value);
    Text meaning;
    if (reg.kind == Register::Kind::timer && tick_ != 0) {
      meaning = duration_text(steps, tick_);
    }
    return {constants_.define(names_, best.name, steps, std::move(meaning)), value - best.value,
            value};
  }

 private:
  static constexpr Index most_named_terms = 100;

  // A term that no loop runs over gets a variable of its own, named after its subject.
  constexpr void name_single_terms(const CLoopRoller& roller) {
    List<Index> singles;
    for (Index at = 0; at < term_subjects_.size(); ++at) {
      if (!roller.is_indexed(terms_, at)) {
        singles.push_back(at);
      }
    }
    if (singles.size() > most_named_terms) {
      return;
    }
    List<Index> members(term_subjects_.size(), none);
    for (const Index at : singles) {
      members[at] = model.add({.name = names_.take_local(term_subjects_[at] + "_term")});
    }
    while (!singles.empty() && singles.pop_back() + 1 == model.members[terms_].length) {
      --model.members[terms_].length;
    }
    const auto renamed = [&](CPiece piece) {
      if (piece.member == terms_ && number_in(piece.number) != none &&
          members[number_in(piece.number)] != none) {
        piece = {piece.text, members[number_in(piece.number)]};
      }
      return piece.marked_text();
    };
    for (CStatement& statement : model.statements) {
      for_each_line(statement, [&](CLine& line) {
        line.target = mapped_pieces(line.target, renamed);
        line.code = mapped_pieces(line.code, renamed);
      });
    }
  }

  // Within its struct, a register can be called like an input or an output.
  constexpr Text member_name(Home home, const Text& stem) {
    if (home != Home::state) {
      return names_.take_local(stem);
    }
    const Text wanted = snake_case(stem);
    Text name = state_scope_.take(wanted);
    while (!names_.is_free(name) && !names_.is_member(name)) {
      name = state_scope_.take(wanted);
    }
    return name;
  }

  static constexpr Index width_of(const Wish& wish) {
    return wish.most == none ? 32 : bits_for(wish.most + 1);
  }

  // Still without its place and the names of its values.
  constexpr CValue variable_for(const Wish& wish, bool is_register) {
    CValue value{.most = wish.most, .is_register = is_register};
    if (wish.is_bool) {
      return value;
    }
    if (wish.values.size() - 1 == wish.most) {
      value.numbers = constants_.lists.of(wish.values, in_words(wish.name), names_);
    }
    value.type = unsigned_type(width_of(wish));
    if (!value.holds_code()) {
      value.type = value.numbers.c_type();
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

  // The last value of an enumerated signal has that signal's names.
  constexpr List<Text> value_names(const Wish& wish, const Text& stem, Index element) {
    if (wish.is_bool || wish.values.size() <= wish.most) {
      return {};
    }
    List<Text> values;
    for (const Text& value : wish.values) {
      values.push_back(with_number_replaced(value, element, ""));
    }
    const Index list = value_lists_.intern(values);
    if (list == value_names_.size()) {
      value_names_.push_back({});
      for (Index at = 0; at < values.size(); ++at) {
        value_names_[list].push_back(constants_.define(names_, stem + "_" + values[at], at));
      }
    }
    return value_names_[list];
  }

  CodeNames& names_;
  CConstants& constants_;
  std::uint64_t tick_;
  List<CValue> signals_;
  CodeScope state_scope_;
  Interner<List<Text>> value_lists_;
  List<List<Text>> value_names_;  // For each of those lists, how C spells its values.
  List<Text> term_subjects_;
  Index terms_ = none;
  Interner<Index> deferred_;
  List<Index> next_values_;
};

}  // namespace hintsynth::detail
