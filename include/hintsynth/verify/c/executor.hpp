// Runs the functions of a header on symbolic values: loops are unrolled, calls are inlined, and
// the branches of an `if` are merged where they meet.
#pragma once

#include <utility>

#include "hintsynth/support/budget.hpp"
#include "hintsynth/verify/c/integers.hpp"
#include "hintsynth/verify/c/tree.hpp"

namespace hintsynth::detail::c99 {

struct Cell {
  Word word{};
  Wire is_set{};  ///< Where it has been given a value.
};

/// A proof obligation. What the executor computes is what C does only as long as all are met.
struct Duty {
  Wire holds = true_wire;
  Index offset = 0;         ///< In the source.
  Text fault{};             ///< What happens otherwise.
  bool is_refusal = false;  ///< That is no fault in C, but it is beyond what is modelled here.
};

class Executor {
 public:
  constexpr Executor(const Tree& tree, Integers& integers, List<Duty>& duties, Budget& budget)
      : tree_(tree),
        integers_(integers),
        logic_(integers.logic),
        duties_(duties),
        budget_(budget) {}

  /// The cells of these variables keep their last values when their blocks end.
  BitSet watched;

  /// Calls `function` where `premise` holds. The cells of `state` lie after those of all variables,
  /// and a pointer to them is the first argument unless there are none.
  constexpr List<Cell> run(const Routine& function, List<Cell>& state, const List<Cell>& arguments,
                           Wire premise) {
    memory_.clear();
    memory_.resize(tree_.cells);
    memory_.append(state);
    path_ = {premise};
    guarded_.clear();
    List<Cell> all;
    if (!state.empty()) {
      guard(tree_.cells, function.parameters[0].type);
      all.push_back({pointer_to({tree_.cells, 1}), true_wire});
    }
    all.append(arguments);
    List<Cell> result = enter(function, all);
    for (Index at = 0; at < state.size(); ++at) {
      state[at] = memory_[tree_.cells + at];
    }
    return result;
  }
  constexpr const Cell& operator[](Index address) const { return memory_[address]; }

 private:
  static constexpr Index deepest = 3000;

  struct Span {
    Index address = 0;
    Index length = 0;
  };
  // A protected state. Its cell `checksum` holds the sum of its bytes, while that is known.
  struct Guarded {
    Span cells{};
    Index checksum = 0;

    [[nodiscard]] constexpr bool contains(Index at) const {
      return at - cells.address < cells.length;
    }
  };
  struct Change {
    Index address = 0;
    Cell cell{};
  };

  static constexpr Word pointer_to(Span span) {
    return {static_cast<Integer>(pair_key(span.address, span.length))};
  }
  constexpr Span pointed_at(Index pointer) {
    const auto key = static_cast<std::uint64_t>(value(pointer).number);
    return {first_of(key), second_of(key)};
  }

  constexpr void demand(Wire holds, const Node& node, const char* fault, bool is_refusal = false) {
    if (!holds.is_true() && !has_ended_) {
      holds = logic_.either(!logic_.all(path_), holds);
      duties_.push_back({holds, node.offset, fault, is_refusal});
      has_ended_ = holds.is_false();
    }
  }
  // Gives up wherever the path leads, even if no run takes it.
  constexpr void refuse(const Node& node, const char* what) {
    if (!std::exchange(has_ended_, true)) {
      duties_.push_back({false_wire, node.offset, what, true});
    }
  }
  constexpr bool goes_on(const Node& node) {
    if (depth_ > deepest) {
      refuse(node, "loops, calls or operators that are nested so deeply");
    } else if (std::exchange(integers_.is_too_wide, false)) {
      refuse(node, Integers::too_wide);
    }
    return !has_ended_ && budget_.spend();
  }

  // Any change to the state makes the sum of its bytes unknown until it is sealed again.
  constexpr void store(Index address, Cell cell) {
    if (open_branches_ != 0) {
      trail_.push_back({address, std::move(memory_[address])});
    }
    memory_[address] = std::move(cell);
    for (const Guarded& state : guarded_) {
      if (state.contains(address) && address != state.checksum) {
        store(state.checksum, {});
      }
    }
  }
  constexpr void guard(Index address, const Type& type) {
    if (type.record != none && tree_.records[type.record].checksum != none) {
      const Record& record = tree_.records[type.record];
      guarded_.push_back({{address, record.size}, address + record.checksum});
    }
  }
  constexpr void forget(Index address, const Type& type) {
    for (Index at = address; at < address + tree_.size_of(type); ++at) {
      if (!watched.test(at)) {
        store(at, {});
      }
    }
  }

  constexpr Index address_of(const Node& node) {
    const auto own = static_cast<Index>(node.value);
    switch (node.op) {
      case Op::variable: return own;
      case Op::member: return address_of(tree_.nodes[node.operands[0]]) + own;
      case Op::target: return pointed_at(node.operands[0]).address;
      default: break;
    }
    const Span array = pointed_at(node.operands[0]);
    const Word index = index_into(array, node);
    if (!index.is_constant()) {
      refuse(node, "a store or a pointer with an index that depends on the inputs or the state");
    }
    return array.address + static_cast<Index>(index.number);
  }
  constexpr Word index_into(Span array, const Node& node) {
    Word index = value(node.operands[1]);
    const Wire fits = integers_.lies_in(index, {0, Integer{array.length} - 1});
    demand(fits, node, "an index is out of range");
    if (fits.is_false()) {
      return {};
    }
    return index;
  }

  constexpr Cell merged(Wire when, const Cell& then, const Cell& otherwise, bool in_bits = false) {
    const Wire is_set = logic_.choose(when, then.is_set, otherwise.is_set);
    if (then.is_set.is_false() || otherwise.is_set.is_false()) {
      return {(then.is_set.is_false() ? otherwise : then).word, is_set};
    }
    return {integers_.select(when, then.word, otherwise.word, in_bits), is_set};
  }
  // A tree of multiplexers on the `count` low bits of an index.
  constexpr Cell look_up(Span array, const List<Wire>& index, Index count, std::uint64_t first) {
    if (first >= array.length || count == 0) {
      return memory_[array.address + static_cast<Index>(first < array.length ? first : 0)];
    }
    const Wire bit = index[count - 1];
    const std::uint64_t middle = first + (std::uint64_t{1} << (count - 1));
    if (bit.is_constant() || middle >= array.length) {
      return look_up(array, index, count - 1, bit.is_true() ? middle : first);
    }
    const Cell high = look_up(array, index, count - 1, middle);
    return merged(bit, high, look_up(array, index, count - 1, first), true);
  }

  constexpr Word load(const Node& node) {
    Cell cell;
    if (node.op != Op::element) {
      cell = memory_[address_of(node)];
    } else if (const Span array = pointed_at(node.operands[0]); array.length != 0) {
      const Word index = index_into(array, node);
      List<Wire> bits;
      if (!index.is_constant()) {
        bits = integers_.bits(index);
      }
      cell = look_up(array, bits, bits.size(), static_cast<std::uint64_t>(index.number));
    }
    demand(cell.is_set, node, "a variable is read before it is set");
    return std::move(cell.word);
  }

  // An unsigned type wraps. A signed one must hold the value.
  constexpr Word fitted(Word word, const Node& node) {
    constexpr const char* overflow = "a signed integer overflows";
    const Type& type = node.type;
    if (type.width == 1) {
      return Integers::of_truth(integers_.truth(word));
    }
    if (!word.bits.empty()) {
      while (word.bits.size() > type.width - (type.is_signed ? 1 : 0)) {
        const Wire lost = word.bits.pop_back();
        demand(type.is_signed ? !lost : true_wire, node, overflow);
      }
      return Integers::of_bits(std::move(word.bits));
    }
    const Interval range = type.range();
    if (word.is_term() ? range.contains(logic_.range(word.term))
                       : range.nearest(word.number) == word.number) {
      return word;
    }
    const Wire term = integers_.term(word);
    if (const Interval here = integers_.range_on(path_, term); range.contains(here)) {
      return integers_.of_term(logic_.within(term, here));
    }
    if (type.is_signed || type.width == 64) {
      demand(integers_.lies_in(word, range), node,
             type.is_signed ? overflow : "a uint64_t that wraps", !type.is_signed);
      return word;
    }
    return integers_.calculate(Operator::remainder, word, {range.most + 1});
  }

  // An enumeration may be an unsigned byte, or a signed `int`.
  constexpr Word convert(const Node& node) {
    Word word = value(node.operands[0]);
    if (const Index constants = node.type.constants;
        constants != 0 && constants != tree_.nodes[node.operands[0]].type.constants) {
      demand(integers_.lies_in(word, {0, (std::max)(constants, Index{256}) - 1}), node,
             "a value that an enumeration does not hold on every compiler", true);
    }
    return fitted(std::move(word), node);
  }

  constexpr Word value_where(Wire condition, Index expression) {
    path_.push_back(condition);
    Word word = value(expression);
    path_.pop_back();
    return word;
  }

  constexpr Word value(Index expression) {
    const Node& node = tree_.nodes[expression];
    if (!goes_on(node)) {
      return {};
    }
    ++depth_;
    Word word = evaluate(node);
    --depth_;
    return word;
  }

  constexpr Word evaluate(const Node& node) {
    switch (node.op) {
      case Op::literal:
        if (node.type.is_signed) {
          return {static_cast<Integer>(node.value)};
        }
        return Integers::of_unsigned(node.value);
      case Op::address: {
        const Node& object = tree_.nodes[node.operands[0]];
        return pointer_to({address_of(object), (std::max)(object.type.length, Index{1})});
      }
      case Op::call: {
        List<Cell> result = call(node);
        result.resize(1);
        return std::move(result[0].word);
      }
      case Op::convert: return convert(node);
      case Op::choice: {
        const Wire when = integers_.truth(value(node.operands[0]));
        if (when.is_constant()) {
          return value(node.operands[when.is_true() ? 1 : 2]);
        }
        const Word then = value_where(when, node.operands[1]);
        return integers_.select(when, then, value_where(!when, node.operands[2]));
      }
      case Op::byte_sum:
        if (const Index sum = guarded_at(node).checksum; sum != none) {
          demand(memory_[sum].is_set, node, "the checksum is read while it is stale");
          return memory_[sum].word;
        }
        return {};
      default: break;
    }
    if (node.op <= Op::target) {
      return load(node);
    }
    const Word left = value(node.operands[0]);
    return apply(node, left, value(node.operands[1]));
  }

  constexpr Word apply(const Node& node, const Word& left, const Word& right) {
    if (node.op == Op::comparison) {
      return Integers::of_truth(integers_.compare(static_cast<Relation>(node.value), left, right));
    }
    const auto op = static_cast<Operator>(node.value);
    if (node.op == Op::arithmetic && op < Operator::quotient) {
      return fitted(integers_.calculate(op, left, right), node);
    }
    const bool is_shift = node.op >= Op::shift_left;
    if (node.op == Op::arithmetic || is_shift) {
      if (right.is_constant() ? right.number < 0 && !is_shift
                              : is_shift || logic_.range(integers_.term(right)).least < 1) {
        refuse(node, "a divisor that is not plainly positive, or a shift that is no constant");
        return {};
      }
      if (is_shift ? right.number < 0 || right.number >= node.type.width : right == Word{}) {
        demand(false_wire, node, is_shift ? "a shift is out of range" : "it divides by zero");
        return {};
      }
    }
    for (const Word* operand : {&left, &right}) {
      if (node.type.is_signed && !operand->is_binary()) {
        demand(integers_.compare(Relation::at_least, *operand, {}), node,
               "a division, shift or bitwise operator on a negative number", true);
      }
    }
    if (node.op == Op::arithmetic) {
      return integers_.calculate(op, left, right);
    }
    if (is_shift) {
      return fitted(shifted(left, node.op == Op::shift_left ? right.number : -right.number), node);
    }
    if (node.op == Op::bit_and && left.is_constant() && right.is_constant()) {
      return {left.number & right.number};
    }
    return integers_.bitwise(left, right, [&](Wire first, Wire second) {
      return node.op == Op::bit_and  ? logic_.both(first, second)
             : node.op == Op::bit_or ? logic_.either(first, second)
                                     : !logic_.same(first, second);
    });
  }
  constexpr Word shifted(const Word& word, Integer up) {
    if (word.is_constant() && up <= 0) {
      return {word.number >> -up};
    }
    const List<Wire> bits = integers_.bits(word);
    List<Wire> moved;
    for (Integer from = -up; from < bits.size(); ++from) {
      moved.push_back(from < 0 ? false_wire : bits[static_cast<Index>(from)]);
    }
    return Integers::of_bits(std::move(moved));
  }

  // Appends the cells of an expression, which may be a struct or an initialiser.
  constexpr void gather(Index expression, List<Cell>& cells) {
    const Node& node = tree_.nodes[expression];
    if (node.op == Op::call) {
      cells.append(call(node));
    } else if (node.op == Op::list) {
      for (const Index scalar : node.operands) {
        gather(scalar, cells);
      }
    } else if (node.type.record == none || node.type.is_pointer) {
      cells.push_back({value(expression), true_wire});
    } else {
      for (Index first = address_of(node), at = 0; at < tree_.size_of(node.type); ++at) {
        cells.push_back(memory_[first + at]);
      }
    }
  }
  constexpr List<Cell> call(const Node& node) {
    List<Cell> arguments;
    for (const Index argument : node.operands) {
      gather(argument, arguments);
    }
    return enter(tree_.functions[static_cast<Index>(node.value)], arguments);
  }
  // The parameters lie side by side.
  constexpr List<Cell> enter(const Routine& function, const List<Cell>& arguments) {
    for (Index at = 0; at < arguments.size(); ++at) {
      store(function.parameters[0].address + at, arguments[at]);
    }
    execute(function.body);
    for (const Object& parameter : function.parameters) {
      forget(parameter.address, parameter.type);
    }
    List<Cell> result = std::exchange(result_, {});
    result.resize(tree_.size_of(function.result));
    return result;
  }

  constexpr Guarded guarded_at(const Node& node) {
    const Index address = pointed_at(node.operands[0]).address;
    for (const Guarded& state : guarded_) {
      if (state.cells.address == address) {
        return state;
      }
    }
    refuse(node, "a checksum of anything but a state");
    return {{}, none};
  }

  constexpr void execute(Index statement) {
    const Node& node = tree_.nodes[statement];
    if (!goes_on(node)) {
      return;
    }
    ++depth_;
    switch (node.op) {
      case Op::block: run_block(node); break;
      case Op::declare: declare(node); break;
      case Op::assign: assign(node); break;
      case Op::branch: branch(node.operands, none); break;
      case Op::loop: repeat(statement); break;
      case Op::result: give_result(node); break;
      case Op::clear: clear(node); break;
      case Op::seal: seal(node); break;
      default: value(statement);
    }
    --depth_;
    goes_on(node);
  }

  constexpr void run_block(const Node& node) {
    for (const Index statement : node.operands) {
      execute(statement);
    }
    for (const Index statement : node.operands) {
      if (const Node& own = tree_.nodes[statement]; own.op == Op::declare) {
        const Node& variable = tree_.nodes[own.operands[0]];
        forget(address_of(variable), variable.type);
      }
    }
  }
  constexpr void declare(const Node& node) {
    const Node& variable = tree_.nodes[node.operands[0]];
    const Index first = address_of(variable);
    for (Index at = 0; at < tree_.size_of(variable.type); ++at) {
      store(first + at, {});
    }
    List<Cell> cells;
    if (node.operands.size() > 1) {
      gather(node.operands[1], cells);
    }
    guarded_.erase_if([first](const Guarded& state) { return state.contains(first); });
    for (Index at = 0; at < cells.size(); ++at) {
      store(first + at, std::move(cells[at]));
    }
    if (!variable.type.is_pointer) {
      guard(first, variable.type);
    }
  }
  constexpr void assign(const Node& node) {
    const Node& target = tree_.nodes[node.operands[0]];
    const Index address = address_of(target);
    Word word = value(node.operands[1]);
    if (target.op == Op::element && address != address_of(target)) {
      refuse(node, "an index that the assigned call changes");
    }
    store(address, {std::move(word), true_wire});
  }
  constexpr void give_result(const Node& node) {
    if (node.value == 0) {
      refuse(node, "a return before the end of its function");
    }
    List<Cell> cells;
    gather(node.operands[0], cells);
    result_ = std::move(cells);
  }
  constexpr void clear(const Node& node) {
    const Index first = pointed_at(node.operands[0]).address;
    const Record& record = tree_.records[tree_.nodes[node.operands[0]].type.record];
    for (Index at = 0; at < record.size && !has_ended_; ++at) {
      store(first + at, {{}, true_wire});
    }
    if (record.checksum != none) {
      store(first + record.checksum, {{}, true_wire});
    }
  }
  constexpr void seal(const Node& node) {
    if (const auto [cells, sum] = guarded_at(node); sum != none) {
      for (Index at = cells.address; at < cells.address + cells.length; ++at) {
        demand(at == sum ? true_wire : memory_[at].is_set, node, "an unset state is sealed");
      }
      store(sum, {{}, true_wire});
    }
  }

  // No loop that we write has more rounds than there are cells.
  constexpr void repeat(Index loop) {
    const Node& node = tree_.nodes[loop];
    for (Index rounds = 0; goes_on(node); ++rounds) {
      const Wire again = integers_.truth(value(node.operands[0]));
      if (!again.is_true()) {
        branch(node.operands, loop);
        return;
      }
      if (rounds > 0xFFFF + tree_.cells) {
        refuse(node, "a loop with so many rounds");
      }
      execute(node.operands[1]);
    }
  }

  // Each body that may be taken runs on the same memory, and is undone. Then the changes are merged
  // from the last body to the first. Unless it is `none`, `sequel` follows each body.
  constexpr void branch(const List<Index>& parts, Index sequel) {
    const Index outer = path_.size();
    List<List<Change>> bodies;
    for (Index at = 0; at < parts.size() && !path_.back().is_false(); at += 2) {
      const Wire when = integers_.truth(value(parts[at]));
      if (when.is_true() && bodies.empty()) {
        execute(parts[at + 1]);
        return;
      }
      if (!when.is_false()) {
        path_.push_back(when);
        bodies.push_back(changes_by(parts[at + 1], sequel));
        path_.back() = !when;
      }
    }
    Interner<Index> changed;
    List<Cell> cells;
    while (!bodies.empty() && budget_.spend(cells.size())) {
      const Wire when = !path_.pop_back();
      List<const Cell*> taken(cells.size(), nullptr);
      for (const Change& change : bodies.back()) {
        if (const Index known = changed.intern(change.address); known < cells.size()) {
          taken[known] = &change.cell;
        } else {
          cells.push_back(memory_[change.address]);
          taken.push_back(&change.cell);
        }
      }
      for (Index at = 0; at < cells.size(); ++at) {
        const Cell& then = taken[at] != nullptr ? *taken[at] : memory_[changed[at]];
        cells[at] = merged(when, then, cells[at]);
      }
      bodies.pop_back();
    }
    path_.resize(outer);
    List<Guarded> guarded = std::exchange(guarded_, {});  // Their sums are among the changes.
    for (Index at = 0; at < cells.size(); ++at) {
      store(changed[at], std::move(cells[at]));
    }
    guarded_ = std::move(guarded);
  }

  constexpr List<Change> changes_by(Index body, Index sequel) {
    const Index mark = trail_.size();
    ++open_branches_;
    execute(body);
    if (sequel != none) {
      execute(sequel);
    }
    --open_branches_;
    List<Change> changes;
    Interner<Index> seen;
    while (trail_.size() > mark) {
      Change change = trail_.pop_back();
      std::swap(change.cell, memory_[change.address]);
      if (seen.intern(change.address) == changes.size()) {
        changes.push_back(std::move(change));
      }
    }
    changes.erase_if([&](const Change& one) {  // Those of variables whose blocks have ended.
      return one.cell.is_set.is_false() && memory_[one.address].is_set.is_false();
    });
    return changes;
  }

  const Tree& tree_;
  Integers& integers_;
  Logic& logic_;
  List<Duty>& duties_;
  Budget& budget_;
  List<Cell> memory_;
  List<Wire> path_;     // The conditions under which control is here.
  List<Change> trail_;  // What the open branches have overwritten.
  List<Cell> result_;
  List<Guarded> guarded_;
  Index open_branches_ = 0;
  Index depth_ = 0;
  bool has_ended_ = false;  // By a duty that cannot be met.
};

}  // namespace hintsynth::detail::c99
