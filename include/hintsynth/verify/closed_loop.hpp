// A program in the checker's model: free inputs and settings, and the outputs that it gives them.
// It reads the rules by itself, so a fault in controller/interpreter.hpp is not repeated here.
#pragma once

#include <utility>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/verify/model.hpp"

namespace hintsynth::detail::proof {

class ClosedLoop {
 public:
  /// `program` assigns every output, and must outlive this. `slice` has signals, and registers
  /// numbered after them, in the order for their variables. An output that it lacks is free.
  constexpr ClosedLoop(Model& model, const Program& program, const List<Index>& slice)
      : model_(model),
        program_(program),
        numbers_(program.signals.size()),
        bits_(program.signals.size()),
        stores_(program.registers.size(), none),
        truths_(program.logic.size()),
        terms_(program.logic.size()) {
    for (Index number = 0; number < program.logic.size(); ++number) {
      if (const Gate& gate = program.logic[number]; gate.kind == Gate::Kind::bit) {
        read_by_bits_.set(program.signals.owner_index(gate.first));
      }
    }
    List<List<Index>> choices(
        numbers_.size());  // For each output, bits that say which value it takes.
    for (const Index unit : slice) {
      if (unit >= numbers_.size()) {
        store_of(unit - numbers_.size());
      } else if (program.signals[unit].role != Role::output) {
        number(unit);
      } else {
        choices[unit] =
            mapped(indices((std::min)(program.signals[unit].width + 1, most_choice_bits)),
                   [&](Index) { return model_.add_variable(); });
      }
    }
    for (const Assignment& output : program.outputs) {
      if (choices[output.signal].empty()) {
        continue;
      }
      if (!numbers_[output.signal].empty()) {  // It was read before it is assigned.
        model_.budget().halt(Stop::work);
      }
      const Interval range = program.signals[output.signal].range;
      Value& value = numbers_[output.signal] = outcome(output.rules, none, range);
      if (width_of(value.size() - 1) <= choices[output.signal].size()) {
        value = model_.abbreviated(std::move(value), choices[output.signal]);
      }
    }
    for (Index next = 0; next < read_.size(); ++next) {
      const Index reg = read_[next];
      const Register& own = program.registers[reg];
      Value value = outcome(own.rules, stores_[reg], own.range());
      // With a few values and many rules, a step back is quicker as a renaming.
      if (own.rules.size() > 4 && own.most < Model::most_listed && value.size() > 2 &&
          value.size() <= own.most + 1) {
        const auto twin = [&](Index bit) { return model_.bdds.add_variable_after(bit); };
        value = model_.abbreviated(std::move(value), mapped(model_[stores_[reg]].bits, twin));
      }
      model_.assign(stores_[reg], std::move(value));
    }
    truths_ = List<Function>(truths_.size());  // They would mislead a reordering.
    terms_ = List<Value>(terms_.size());
    done_.clear();
  }

  [[nodiscard]] constexpr Model& model() const { return model_; }
  [[nodiscard]] constexpr const Program& program() const { return program_; }
  [[nodiscard]] constexpr const Signals& signals() const { return program_.signals; }

  /// The store of register `reg`, or `none` if no output depends on it.
  [[nodiscard]] constexpr Index store(Index reg) const { return stores_[reg]; }

  /// The number in a signal, or the position of its value.
  constexpr const Value& number(Index signal) {
    const Signal& own = program_.signals[signal];
    if (!numbers_[signal].empty()) {
      return numbers_[signal];
    }
    const bool is_setting = own.role == Role::setting;
    if (own.range.span() >= (read_by_bits_.test(signal) ? 256 : Model::most_listed)) {
      const Lifetime lifetime = is_setting ? Lifetime::run : Lifetime::step;
      return numbers_[signal] = model_.of(model_.add_unknown({own.range, lifetime}));
    }
    for (Index bit = 0; bit < own.width; ++bit) {
      if (is_setting) {
        bits_[signal].push_back(model_.add_constant_bit());
      } else {
        bits_[signal].push_back(model_.bdds.variable(model_.add_variable()));
      }
    }
    return numbers_[signal] = model_.decoded(bits_[signal], own.range);
  }

  /// A bit of the letter.
  constexpr Function letter_bit(Index position) {
    const Index signal = program_.signals.owner_index(position);
    const Signal& own = program_.signals[signal];
    const Index place = position - own.first_bit;
    const Function flipped = model_.bdds.constant(((own.preset >> place) & 1U) != 0);
    const Value& whole = number(signal);
    if (!bits_[signal].empty()) {
      return bits_[signal][place] ^ flipped;
    }
    const Value code = model_.plus(whole, -own.range.least);
    const Value high =
        model_.calculate(Operator::quotient, code, model_.constant(Integer{1} << place));
    const Value digit = model_.calculate(Operator::remainder, high, model_.constant(2));
    return model_.compare(Relation::greater, digit, model_.constant(0)) ^ flipped;
  }

  constexpr Function holds(Wire wire) {
    for (const Index number : program_.logic.cone({wire}, done_)) {
      if (program_.logic[number].is_term()) {
        terms_[number] = term_at(number);
      } else {
        truths_[number] = truth_of(program_.logic[number]);
      }
    }
    return known(wire.id);
  }

 private:
  static constexpr Index most_choice_bits = 8;

  constexpr Index store_of(Index reg) {
    if (stores_[reg] == none) {
      const Register& own = program_.registers[reg];
      stores_[reg] =
          model_.declare(own.range(), own.least, own.kind == Register::Kind::enumeration);
      read_.push_back(reg);
    }
    return stores_[reg];
  }

  // What the register holds, counted from 0, plus `offset`.
  constexpr Value code_in(Index reg, Integer offset) {
    const Index store = store_of(reg);
    return model_.plus(model_[store].now, offset - program_.registers[reg].least);
  }

  constexpr Function known(Index wire) {
    return truths_[wire / 2] ^ model_.bdds.constant(wire % 2 == 1);
  }

  constexpr Function truth_of(const Gate& gate) {
    switch (gate.kind) {
      case Gate::Kind::bit: return letter_bit(gate.first);
      case Gate::Kind::equals:
        return model_.holds(store_of(gate.first),
                            program_.registers[gate.first].least + gate.second);
      case Gate::Kind::at_least:
        return model_.compare(Relation::at_least, code_in(gate.first, 0),
                              model_.constant(gate.second));
      case Gate::Kind::leads: {
        const Value ahead = code_in(gate.first, 0);
        return model_.compare(Relation::at_least, ahead, code_in(gate.second, gate.third));
      }
      case Gate::Kind::conjunction:
      case Gate::Kind::choice: {
        const Function when = known(gate.first);
        const Function then = known(gate.second);
        if (gate.kind == Gate::Kind::conjunction) {
          return when & then;
        }
        return model_.bdds.ite(when, then, known(gate.third));
      }
      case Gate::Kind::comparison:
        return model_.compare(gate.relation(), terms_[gate.first / 2], terms_[gate.second / 2]);
      default: return model_.bdds.constant(false);
    }
  }

  constexpr Value term_at(Index position) {
    const Gate& gate = program_.logic[position];
    switch (gate.kind) {
      case Gate::Kind::literal:
        return model_.constant(static_cast<Integer>(pair_key(gate.first, gate.second)));
      case Gate::Kind::signal: return number(program_.signals.owner_index(gate.first));
      case Gate::Kind::arithmetic:
        return model_.calculate(gate.operation(), terms_[gate.first / 2], terms_[gate.second / 2]);
      case Gate::Kind::select:
        return Model::choose(known(gate.first), terms_[gate.second / 2], terms_[gate.third / 2]);
      default: return code_in(gate.first, program_.registers[gate.first].least);
    }
  }

  // `value` exceeds the start of `range` by at most `span`.
  constexpr Value fitted(const Value& value, std::uint64_t span, Interval range) {
    if (span <= range.span()) {
      return value;
    }
    return model_.within(value, range);
  }

  // What `rule` gives to an output or to `store`, either of which holds the numbers of `range`.
  constexpr Value result_of(const Rule& rule, Index store, Interval range) {
    switch (rule.action) {
      case Rule::Action::increment: return model_.counted(store);
      case Rule::Action::decrement: return model_.counted(store, -1);
      case Rule::Action::set: return model_.constant(range.nearest(range.least + rule.value));
      case Rule::Action::copy_register:
        return fitted(code_in(rule.value, range.least), program_.registers[rule.value].most, range);
      case Rule::Action::copy_signal: {
        const Interval source = program_.signals[rule.value].range;
        return fitted(model_.plus(number(rule.value), range.least - source.least), source.span(),
                      range);
      }
      default: holds({rule.value}); return model_.within(terms_[rule.value / 2], range);
    }
  }

  constexpr Value outcome(const List<Rule>& rules, Index store, Interval range) {
    Value value;
    Function rest = model_.bdds.constant(true);
    for (Index at = 0; at < rules.size() && model_.budget().spend(1 + value.size() / 16); ++at) {
      const Function when = holds(rules[at].when);
      const Function applies = rest & when;
      Model::add_cases(value, applies, result_of(rules[at], store, range));
      rest &= !when;
    }
    if (store == none) {
      Model::add_cases(value, rest, model_.constant(range.least));
    } else {
      Model::add_cases(value, rest, model_[store].now);
    }
    return value;
  }

  Model& model_;
  const Program& program_;
  BitSet read_by_bits_;        // By signal, as are the next two.
  List<Value> numbers_;        // Empty until it is assigned, or first read.
  List<List<Function>> bits_;  // Those of its code, if it is an input or a setting in bits.
  List<Index> stores_;         // By register.
  List<Index> read_;           // The registers that have a store, in that order.
  List<Function> truths_;      // By gate, as are the next two.
  List<Value> terms_;
  List<bool> done_;
};

}  // namespace hintsynth::detail::proof
