// What the functions of a header compute, as wires of a program, and the duties that this rests on.
// The wires are those for a 32-bit `int` and inputs in range. That a 16-bit `int` and other inputs
// give the same is among the duties.
#pragma once

#include <utility>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/verify/c/executor.hpp"
#include "hintsynth/verify/c/interface.hpp"
#include "hintsynth/verify/c/threshold.hpp"

namespace hintsynth::detail::c99 {

/// A scalar of the state, or one bit of a packed array.
struct Slot {
  Port port{};
  Index cell = 0;
  Index bit = none;
  Interval range{};  ///< Of its type.
  Word start{};      ///< It may depend on the settings.
};

/// The number that C holds for `signal`: its own if it has one, and else its position.
constexpr Word word_of(Program& program, Integers& integers, Index signal) {
  const Signal& own = program.signals[signal];
  if (own.is_wide()) {
    return integers.of_term(program.number_in(signal));
  }
  Word word{own.number(own.last_value())};
  for (Index value = own.last_value(); value-- > 0;) {
    word = integers.select(program.has_value(signal, value), {own.number(value)}, word);
  }
  return word;
}

/// What the slot of register `reg` holds.
constexpr Word content_of(Program& program, Integers& integers, Index reg) {
  if (const Register& own = program.registers[reg]; own.range() == Interval{0, 1}) {
    return Integers::of_truth(program.logic.at_least(reg, 1));
  }
  return integers.of_term(program.content(reg));
}

class Model {
 public:
  struct Step {
    List<Word> outputs{};  ///< By signal.
    List<Word> next{};     ///< By slot.
  };

  /// Runs the functions that start a state. `program` has the signals of `api`, and gains an
  /// input for each one whose type can hold more than its values. The header must suit `api`.
  constexpr Model(const Header& header, const Interface& api, Program& program, Budget& budget)
      : integers(program.logic),
        header_(header),
        api_(api),
        program_(program),
        budget_(budget),
        tree_(header.narrow),
        state_(tree_.records[tree_[api.state].type.record]) {
    for (const Object& member : state_.members) {
      const Index bits = member.is_packed && member.type.range() == Interval{0, 255} ? 8 : 1;
      for (Index at = 0; at < bits * tree_.size_of(member.type); ++at) {
        slots.push_back({{member.name, at},
                         member.address + at / bits,
                         bits == 1 ? none : at % 8,
                         bits == 1 ? member.type.range() : Interval{0, 1}});
      }
    }
    for (Index signal = 0; signal < api.ports.size(); ++signal) {
      add_input(signal);
    }
    if (!api.idle.empty()) {
      ticks_ = integers.of_term(any_of({0, none}));
    }
    start();
    if (!api.fallback.empty()) {
      check_protection();
    }
  }

  Integers integers;
  List<Slot> slots;
  List<Duty> duties;
  Index idling_duties = none;  ///< Those from here on are about `_idle` and `_skip`.
  Wire valid = true_wire;      ///< The settings that it accepts.

  /// From the state whose slots hold `now`. Its duties apply only `where` that is the state.
  constexpr Step step(const List<Word>& now, Wire where = true_wire) {
    premise_ = program_.logic.both(valid, where);
    const List<Word> words =
        on_all_targets(api_.step, [&](const Tree& tree, const List<Word>& inputs) {
          Step own = step_on(tree, now, inputs);
          own.outputs.append(own.next);
          return own.outputs;
        });
    Step plain;
    for (Index at = 0; at < words.size(); ++at) {
      (at < declared_.size() ? plain.outputs : plain.next).push_back(words[at]);
    }
    if (!api_.idle.empty()) {
      idling_duties = duties.size();
      check_idling(now, plain);
    }
    return plain;
  }

  constexpr void demand(Wire holds, Index offset, Text fault) {
    if (std::exchange(integers.is_too_wide, false)) {
      duties.push_back({false_wire, offset, Integers::too_wide, true});
    }
    if (!holds.is_true()) {
      duties.push_back({holds, offset, std::move(fault)});
    }
  }
  constexpr Wire equal(const Word& left, const Word& right) {
    return left == right ? true_wire : integers.compare(Relation::equal, left, right);
  }

 private:
  static constexpr const char* other_int = "a 16-bit and a 32-bit int give different results";
  static constexpr const char* undeclared_input =
      "an undeclared value of an input does not count as the nearest declared one";

  // A new input. A signal has at most 32 bits, and a term 60: a `uint64_t` is tried only so far.
  constexpr Wire any_of(Interval range) {
    if (Logic& logic = program_.logic; range.span() > none) {
      const Wire high = any_of({0, 0xFFFFFFF});
      const Wire moved = logic.calculate(Operator::product, high, logic.literal(Integer{none} + 1));
      return logic.calculate(Operator::sum, moved, any_of({0, none}));
    }
    const Text name = Text("as given: ") + decimal(program_.signals.size());
    return program_.number_in(
        program_.signals.add({.name = name, .is_range = true, .range = range}));
  }

  constexpr void add_input(Index signal) {
    const Port& port = api_.ports[signal];
    const Signal own = program_.signals[signal];
    const bool is_given = port.home <= Home::settings;
    declared_.push_back({});
    if (is_given) {
      declared_.back() = word_of(program_, integers, signal);
    }
    raw_.push_back(declared_.back());
    nearest_.push_back(declared_.back());
    if (!is_given || own.is_boolean()) {
      return;
    }
    const Interval range = api_.member(tree_, port)->type.range();
    if (own.is_range && range == own.range) {
      return;
    }
    const Wire raw = any_of(range);
    raw_.back() = integers.of_term(raw);
    if (own.role == Role::setting) {
      return;
    }
    has_raw_inputs_ = true;
    Logic& logic = program_.logic;
    const Wire capped = logic.calculate(Operator::minimum, raw, logic.literal(own.range.most));
    nearest_.back() = integers.of_term(
        logic.calculate(Operator::maximum, capped, logic.literal(own.range.least)));
    if (!own.is_range && own.is_numeric()) {  // The lower of two that are equally near.
      List<Integer> numbers = mapped(own.values, [](const Text& one) { return plain_number(one); });
      sort(numbers, [](Integer left, Integer right) { return left < right; });
      nearest_.back() = {numbers[0]};
      for (Index at = 1; at < numbers.size(); ++at) {
        const Word middle{(numbers[at - 1] + numbers[at]) / 2};
        const Wire is_above = integers.compare(Relation::greater, raw_.back(), middle);
        nearest_.back() = integers.select(is_above, {numbers[at]}, nearest_.back());
      }
    }
  }

  constexpr void demand_same(const List<Word>& left, const List<Word>& right, Index offset,
                             const char* fault) {
    for (Index at = 0; at < left.size(); ++at) {
      if (left[at] != right[at]) {
        demand(program_.logic.either(!premise_, equal(left[at], right[at])), offset, fault);
      }
    }
  }

  // The struct of the signals of `home`. Its other members are not set.
  [[nodiscard]] constexpr List<Cell> argument(Home home, const List<Word>& words) const {
    List<Cell> cells(tree_.size_of(tree_[api_.type_of(home)].type));
    for (Index signal = 0; signal < words.size(); ++signal) {
      if (const Port& port = api_.ports[signal]; port.home == home) {
        cells[api_.member(tree_, port)->address + port.element] = {words[signal], true_wire};
      }
    }
    return cells;
  }

  constexpr List<Cell> call(const Tree& tree, Token name, List<Cell>& state,
                            const List<Cell>& arguments) {
    return Executor(tree, integers, duties, budget_)
        .run(tree.function(name), state, arguments, true_wire);
  }

  // The slots of a state that must be set just where `is_set` holds.
  constexpr List<Word> contents(const List<Cell>& state, Wire is_set, Token function) {
    for (Index at = 0; at < state.size(); ++at) {
      const Wire wanted = program_.logic.same(state[at].is_set, is_set);
      demand(state[at].is_set == is_set ? true_wire : wanted, tree_[function].offset,
             "the state is not wholly set and sealed, or is changed by settings that are refused");
    }
    return mapped(slots, [&](const Slot& slot) {
      if (slot.bit == none) {
        return state[slot.cell].word;
      }
      List<Wire> bits = integers.bits(state[slot.cell].word);
      bits.resize(8);
      return Integers::of_truth(bits[slot.bit]);
    });
  }

  // The slots that `_configure` leaves, and then its result.
  constexpr List<Word> configure(const Tree& tree, const List<Word>& settings) {
    List<Cell> state(state_.size);
    Word result = call(tree, api_.configure, state, argument(Home::settings, settings))[0].word;
    const Wire accepts = integers.truth(result);
    List<Word> words = contents(state, accepts, api_.configure);
    words.push_back(std::move(result));
    return words;
  }

  // No function that starts a state may read it, so each runs on one that is not set.
  constexpr void start() {
    List<Word> first;
    for (const Tree* tree : {&header_.wide, &header_.narrow}) {
      List<Cell> state(state_.size);
      call(*tree, api_.init, state, {});
      const List<Word> own = contents(state, true_wire, api_.init);
      demand_same(first, own, tree_[api_.init].offset, other_int);
      first = own;
    }
    if (program_.signals.has_settings()) {
      first.push_back({1});
      check_settings(first);
      first = configure(header_.wide, declared_);
      valid = integers.truth(first.back());
    }
    for (Index at = 0; at < slots.size(); ++at) {
      slots[at].start = first[at];
    }
  }

  constexpr void check_settings(const List<Word>& initial) {
    const Index offset = tree_[api_.configure].offset;
    const List<Word> wide = configure(header_.wide, raw_);
    demand_same(configure(header_.narrow, raw_), wide, offset, other_int);
    List<Word> presets(declared_.size());
    for (Index signal = 0; signal < presets.size(); ++signal) {
      if (const Signal& own = program_.signals[signal]; own.role == Role::setting) {
        presets[signal] = {own.number(own.preset)};
        const Wire fits = integers.lies_in(raw_[signal], own.range);
        demand(program_.logic.either(fits, !integers.truth(wide.back())), offset,
               Text("it accepts a value of '") + own.name + "' that is out of range");
      }
    }
    demand_same(configure(header_.wide, presets), initial, offset,
                "with the problem's defaults it does not start as _init does");
    const List<Cell> wanted = argument(Home::settings, presets);
    for (const Tree* tree : {&header_.wide, &header_.narrow}) {
      List<Cell> no_state;
      const List<Cell> given = call(*tree, api_.defaults, no_state, {});
      for (Index at = 0; at < given.size(); ++at) {
        const bool agrees =
            given[at].is_set == wanted[at].is_set && given[at].word == wanted[at].word;
        demand(agrees ? true_wire : false_wire, tree_[api_.defaults].offset,
               "these are not the problem's defaults");
      }
    }
  }

  // Where the bytes do not sum to 0, or damage was seen before, a step reads nothing else of the
  // state, gives the fallback, and leaves the state marked.
  constexpr void check_protection() {
    const Index offset = tree_[api_.step].offset;
    const Index flag = state_.find("damaged");
    if (state_.checksum == none || flag == none) {
      demand(false_wire, offset, "its state is not protected");
      return;
    }
    const Index damaged = state_.members[flag].address;
    const Cell is_not_zero{integers.of_term(any_of({1, 255})), true_wire};
    for (const Tree* tree : {&header_.wide, &header_.narrow}) {
      for (const Index spoilt : {state_.checksum, damaged}) {
        List<Cell> state(state_.size);
        state[state_.checksum] = {{}, true_wire};
        state[spoilt] = is_not_zero;
        List<Cell> marked = state;
        marked[damaged].is_set = true_wire;
        const Word is_intact = call(*tree, api_.intact, marked, {})[0].word;
        demand(!integers.truth(is_intact), tree_[api_.intact].offset, "it misses damage");
        const List<Cell> out = call(*tree, api_.step, state, argument(Home::inputs, raw_));
        const auto is_set_and = [&](const Cell& cell, Wire holds) {
          demand(program_.logic.both(cell.is_set, holds), offset,
                 "a damaged state does not give the fallback outputs for good");
        };
        is_set_and(state[damaged], integers.truth(state[damaged].word));
        for (Index signal = 0; signal < api_.ports.size(); ++signal) {
          if (const Port& port = api_.ports[signal]; port.home == Home::result) {
            const Cell& cell = out[api_.member(*tree, port)->address + port.element];
            is_set_and(cell,
                       equal(cell.word, {program_.signals[signal].number(api_.fallback[signal])}));
          }
        }
      }
    }
    if (!api_.skip.empty()) {
      check_damaged_skip(damaged);
    }
  }

  // Whatever a damaged state holds, after `_skip` it still has a sum that is not 0, or its mark.
  constexpr void check_damaged_skip(Index damaged) {
    List<Cell> any_state;
    for (const Object& member : state_.members) {
      const Interval range = member.type.range();
      for (Index at = 0; at < tree_.size_of(member.type); ++at) {
        const Word any = integers.of_term(any_of(range.most == 1 ? Interval{0, 255} : range));
        any_state.push_back(
            {range.most == 1 ? Integers::of_truth(integers.truth(any)) : any, true_wire});
      }
    }
    const auto shows_damage = [&](const List<Cell>& state) {
      const auto is_on = [&](Index at) {
        return program_.logic.both(state[at].is_set, integers.truth(state[at].word));
      };
      const Wire is_marked = is_on(damaged);
      return program_.logic.either(is_marked, is_on(state_.checksum));
    };
    const Wire was_damaged = shows_damage(any_state);
    List<Cell> arguments = argument(Home::inputs, raw_);
    arguments.push_back({ticks_, true_wire});
    for (const Tree* tree : {&header_.wide, &header_.narrow}) {
      List<Cell> state = any_state;
      Executor(*tree, integers, duties, budget_)
          .run(tree->function(api_.skip), state, arguments, was_damaged);
      demand(program_.logic.either(!was_damaged, shows_damage(state)), tree_[api_.skip].offset,
             "it makes a damaged state look intact");
    }
  }

  // What `run` gives for a 32-bit `int` and declared inputs. It must give the same for the others.
  template <class Run>
  constexpr List<Word> on_all_targets(Token function, Run run) {
    const Index offset = tree_[function].offset;
    List<Word> plain = run(header_.wide, declared_);
    List<Word> wanted = plain;
    if (has_raw_inputs_) {
      const Index kept = duties.size();  // The next run's duties are just those again.
      const List<Word> nearest = run(header_.wide, nearest_);
      duties.resize(kept);
      wanted = run(header_.wide, raw_);
      demand_same(wanted, nearest, offset, undeclared_input);
    }
    demand_same(run(header_.narrow, has_raw_inputs_ ? raw_ : declared_), wanted, offset, other_int);
    return plain;
  }

  // The result of `_idle` if there are no `ticks`, or else the slots that `_skip` leaves.
  constexpr List<Word> idle_or_skip(const List<Word>& from, const List<Word>& ticks) {
    const Token name = ticks.empty() ? api_.idle.view() : api_.skip.view();
    return on_all_targets(name, [&](const Tree& tree, const List<Word>& inputs) {
      List<Cell> state = state_of(from);
      List<Cell> arguments = argument(Home::inputs, inputs);
      arguments.append(mapped(ticks, [](const Word& one) { return Cell{one, true_wire}; }));
      const List<Cell> result = Executor(tree, integers, duties, budget_)
                                    .run(tree.function(name), state, arguments, premise_);
      List<Word> words = contents(state, true_wire, name);
      if (ticks.empty()) {
        demand_same(words, from, tree_[name].offset, "it changes the state");
        words = {result[0].word};
      }
      return words;
    });
  }

  // By induction on these four, `_skip` does what so many steps would, and they repeat the outputs.
  constexpr void check_idling(const List<Word>& now, const Step& first) {
    Logic& logic = program_.logic;
    const Wire premise = premise_;
    const Wire idle = integers.term(idle_or_skip(now, {})[0]);
    const Wire then_idle = integers.term(idle_or_skip(first.next, {})[0]);
    Threshold one(logic, logic.literal(1));
    Threshold any(logic, integers.term(ticks_));
    const Wire one_less = logic.plus(integers.term(ticks_), -1);
    const Word rest = integers.of_term(logic.within(one_less, {0, none}));
    constexpr const char* too_long = "it counts a step that does more than move timers";
    constexpr const char* other_state = "it leaves another state than so many steps";
    demand_same(idle_or_skip(now, {Word{}}), now, tree_[api_.skip].offset, other_state);

    premise_ = logic.both(premise, one.is_reached_by(then_idle));
    demand_same(step_on(header_.wide, first.next, declared_).outputs, first.outputs,
                tree_[api_.idle].offset, too_long);

    premise_ =
        logic.all({premise, one.is_reached_by(integers.term(ticks_)), any.is_reached_by(idle)});
    demand(logic.either(!premise_, any.is_reached_by(then_idle, 1)), tree_[api_.idle].offset,
           too_long);
    const List<Word> later = idle_or_skip(first.next, {rest});
    demand_same(idle_or_skip(now, {ticks_}), later, tree_[api_.skip].offset, other_state);
    premise_ = premise;
  }

  constexpr List<Cell> state_of(const List<Word>& now) {
    List<Cell> state(state_.size, {{}, true_wire});
    List<Wire> byte;
    for (Index at = 0; at < slots.size(); ++at) {
      if (slots[at].bit == none) {
        state[slots[at].cell].word = now[at];
      } else if (byte.push_back(integers.truth(now[at])); byte.size() == 8) {
        state[slots[at].cell].word = Integers::of_bits(std::exchange(byte, {}));
      }
    }
    return state;
  }

  constexpr Step step_on(const Tree& tree, const List<Word>& now, const List<Word>& inputs) {
    List<Cell> state = state_of(now);
    List<Cell> arguments = argument(Home::inputs, inputs);
    if (api_.is_monitor) {
      arguments.append(argument(Home::outputs, inputs));
    }
    Executor executor(tree, integers, duties, budget_);
    const List<Index> addresses =
        mapped(api_.ports, [&](const Port& port) { return api_.local(tree, port); });
    for (const Index address : addresses) {
      if (address != none) {
        executor.watched.set(address);
      }
    }
    const List<Cell> result = executor.run(tree.function(api_.step), state, arguments, premise_);
    Step step{List<Word>(inputs.size()), contents(state, true_wire, api_.step)};
    const Index offset = tree_[api_.step].offset;
    Wire all = true_wire;
    for (Index signal = 0; signal < inputs.size(); ++signal) {
      if (const Port& port = api_.ports[signal];
          port.home == Home::result || port.home == Home::local) {
        const Cell& cell = port.home == Home::local
                               ? executor[addresses[signal]]
                               : result[api_.member(tree, port)->address + port.element];
        if (!cell.is_set.is_true()) {
          demand(program_.logic.either(!premise_, cell.is_set), offset,
                 Text("it does not set '") + program_.signals[signal].name + "'");
        }
        step.outputs[signal] = cell.word;
        all = api_.is_monitor ? program_.logic.both(all, integers.truth(cell.word)) : all;
      }
    }
    if (api_.is_monitor) {
      demand(equal(result[0].word, Integers::of_truth(all)), offset, "it gives another verdict");
    }
    return step;
  }

  const Header& header_;
  const Interface& api_;
  Program& program_;
  Budget& budget_;
  const Tree& tree_;  // Both trees have the same addresses, and this one the narrower ranges.
  const Record& state_;
  // For each signal that the caller gives: its declared value; any value of its type; and the
  // declared value that this counts as.
  List<Word> declared_;
  List<Word> raw_;
  List<Word> nearest_;
  Word ticks_;  // Any number of them to skip.
  bool has_raw_inputs_ = false;
  Wire premise_ = true_wire;
};

}  // namespace hintsynth::detail::c99
