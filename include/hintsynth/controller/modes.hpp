// A part as an engineer draws it: a few named modes, and the moves between them.
#pragma once

#include <cstdint>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth {

/// One of the values that make up a mode.
struct ModeKey {
  enum class Kind : std::uint8_t {
    reg,          ///< Register number `index`.
    output,       ///< Signal number `index` in the coming step, which no input affects.
    last_output,  ///< Signal number `index` in the step before; its first value at the start.
  };
  Kind kind = Kind::reg;
  Index index = 0;
};

struct ModeNode {
  Text name{};           ///< Unique in its diagram.
  List<Index> values{};  ///< Of each key.
  /// If its moves have many cases: the rules that decide on the next mode, in order. The
  /// `value` of each is the number of the next mode.
  List<Rule> rules{};
};

struct ModeMove {
  Index from = 0;
  Index to = 0;  ///< Not `from`, except in a table.
  /// In mode `from`, the move is taken if one of these holds. They may read this step's outputs
  /// that are no keys. There is none if no list would be shorter than the rules.
  List<Wire> cases{};
  bool unless = false;   ///< It is taken if none of them holds.
  List<Text> reasons{};  ///< Those of the rules that change the keys.
  /// If not 0, the moves from this mode are tried in this order, and `cases` take for granted that
  /// the earlier ones do not apply. That keeps the conditions short.
  Index rank = 0;
  Index edge = none;  ///< In a table, its position among the edges of `from`.
};

/// One diagram.
struct Modes {
  Program program{};  ///< The part, with the wires of the moves.
  List<ModeKey> keys{};
  List<ModeNode> modes{};  ///< The first is the initial one.
  List<ModeMove> moves{};
  Text title{};     ///< The name of its only key, if the part is drawn key by key.
  Machine table{};  ///< The part, if it is one. Its edges have the outputs.
};

}  // namespace hintsynth
