// The statements and functions of generated C, and a step before it is divided into functions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_expression.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// Fewer like things than this are written out; more become an array or a loop.
inline constexpr Index least_rolled = 4;

/// No function gets a higher cognitive complexity than this, where it can be helped. The usual
/// limit is 25, and the rest is left for a loop around the code.
inline constexpr Index most_complexity = 20;

struct CStatement {
  enum class Kind : std::uint8_t {
    assign,      ///< The second expression to the first.
    initialize,  ///< Likewise, and declares that variable as a constant.
    update,      ///< Calls a function that changes its first argument.
    increment,   ///< The one expression.
    decrement,
    evaluate,
    result,    ///< Returns the expression.
    remark,    ///< Does nothing, and says so in the words of `declared.meaning`.
    declare,   ///< `declared`. With an expression, it is a constant.
    data,      ///< `declared` as a static array. Each expression lists the items of one line.
    block,     ///< One body, as a scope for its declarations.
    branch,    ///< An `if` chain: a body for each expression, and perhaps one for `else`.
    select,    ///< A `switch` on the first expression. The first case is also the default.
    loop,      ///< Counts from the first expression up to the second, in `declared.type`.
    outlined,  ///< One body that is to become the function `declared.name`.
  };
  Kind kind = Kind::remark;
  List<CExpression> expressions{};
  List<List<CStatement>> bodies{};
  CVariable declared{};
  List<Text> notes{};  ///< A comment above it, such as the labels of the guarantees behind it.

  /// The variable that it changes, if any.
  [[nodiscard]] constexpr const CExpression* target() const {
    if (kind > Kind::decrement) {
      return nullptr;
    }
    return kind == Kind::update ? expressions[0].operands.begin() : expressions.begin();
  }
  constexpr void note(const List<Text>& more) {
    for (const Text& text : more) {
      if (!text.empty() && !notes.contains(text)) {
        notes.push_back(text);
      }
    }
  }
};
using CBlock = List<CStatement>;

template <class... Expressions>
constexpr CStatement c_statement(CStatement::Kind kind, Expressions... expressions) {
  CStatement statement{kind};
  statement.expressions = std::move(c_apply(COp::list, std::move(expressions)...).operands);
  return statement;
}
constexpr CStatement c_assign(CExpression target, CExpression value) {
  return c_statement(CStatement::Kind::assign, std::move(target), std::move(value));
}
/// Evaluates `value`, or only keeps a compiler from warning that it is unused.
constexpr CStatement c_discard(CExpression value) {
  return c_statement(CStatement::Kind::evaluate, c_cast(c_type("void"), std::move(value)));
}
/// With a value, it is a constant.
template <class... Value>
constexpr CStatement c_declare(const CType& type, std::string_view name, Value... value) {
  CStatement statement = c_statement(CStatement::Kind::declare, std::move(value)...);
  statement.declared.name = name;
  statement.declared.type = type;
  return statement;
}
constexpr CStatement c_remark(std::string_view text) {
  CStatement statement;
  statement.declared.meaning = text;
  return statement;
}
template <class... Expressions>
constexpr CStatement c_around(CStatement::Kind kind, CBlock body, Expressions... expressions) {
  CStatement statement = c_statement(kind, std::move(expressions)...);
  statement.bodies.push_back(std::move(body));
  return statement;
}
/// A block of one statement. Unlike a list in braces, this copies nothing.
constexpr CBlock c_only(CStatement statement) {
  CBlock block;
  block.push_back(std::move(statement));
  return block;
}
constexpr CBlock c_outlined(std::string_view name, CBlock body) {
  CStatement statement = c_around(CStatement::Kind::outlined, std::move(body));
  statement.declared.name = name;
  return c_only(std::move(statement));
}
constexpr CBlock c_loop(const CType& counter, Index first, Index end, CBlock body) {
  CStatement loop =
      c_around(CStatement::Kind::loop, std::move(body), c_number(first), c_number(end));
  loop.declared.type = counter;
  return c_only(std::move(loop));
}
constexpr void move_into(CBlock& block, CBlock more) {
  for (CStatement& statement : more) {
    block.push_back(std::move(statement));
  }
}

/// Adds a branch to the `if` chain at the end of `block`, or with `is_first` starts one.
constexpr void add_if(CBlock& block, bool is_first, CExpression condition, CBlock body) {
  if (is_first) {
    block.push_back({CStatement::Kind::branch});
  }
  block.back().expressions.push_back(std::move(condition));
  block.back().bodies.push_back(std::move(body));
}
/// Ends that chain. With `is_first` there is none, and `body` stands alone.
constexpr void add_else(CBlock& block, bool is_first, CBlock body) {
  if (is_first) {
    move_into(block, std::move(body));
  } else {
    block.back().bodies.push_back(std::move(body));
  }
}

/// Visits the statements at every depth, parents first.
template <class Block, class Visit>
constexpr void for_each_statement(Block& block, Visit&& visit) {
  for (auto& statement : block) {
    visit(statement);
    for (auto& body : statement.bodies) {
      for_each_statement(body, visit);
    }
  }
}

/// Calls `visit(node, is_written)` for every node of every expression.
template <class Block, class Visit>
constexpr void for_each_use(Block& block, Visit visit) {
  for_each_statement(block, [&](auto& statement) {
    const CExpression* target = statement.target();
    for (auto& expression : statement.expressions) {
      for_each_node(expression, [&](auto& node) { visit(node, &node == target); });
    }
  });
}

/// The cognitive complexity that `block` adds to its function.
constexpr Index complexity(const CBlock& block, Index depth = 0) {
  Index total = 0;
  for (const CStatement& statement : block) {
    const bool is_branch = statement.kind == CStatement::Kind::branch;
    const bool nests = is_branch || statement.kind == CStatement::Kind::select ||
                       statement.kind == CStatement::Kind::loop;
    total += nests ? depth + (is_branch ? statement.bodies.size() : 1) : 0;
    for (Index at = 0; at < statement.expressions.size(); ++at) {
      total += complexity(statement.expressions[at], is_branch && at > 0 ? depth + 1 : depth);
    }
    for (const CBlock& body : statement.bodies) {
      const bool is_here = statement.kind != CStatement::Kind::outlined;
      total += is_here ? complexity(body, nests ? depth + 1 : depth) : 0;
    }
  }
  return total;
}

/// An `if` chain of `count` branches, where `chain(first, end)` writes some of them. If it would be
/// too complex, its `else` calls a function with the rest, whose name starts with `stem`.
template <class Chain>
constexpr CBlock short_chain(Index count, const Text& stem, Chain chain) {
  List<CBlock> pieces;
  for (Index first = 0, length = 0; first < count; first += length) {
    length = (std::min)(count - first, most_complexity);
    CBlock piece = chain(first, first + length);
    // All pieces but the last get one more `else`.
    while (length > 1 && complexity(piece) + (first + length < count ? 1 : 0) > most_complexity) {
      length = (std::min)(length - 1, 1 + length * most_complexity / complexity(piece));
      piece = chain(first, first + length);
    }
    pieces.push_back(std::move(piece));
  }
  while (pieces.size() > 1) {
    CBlock rest = pieces.pop_back();
    const Text name =
        stem + "otherwise" + text_if(pieces.size() > 1, Text("_") + decimal(pieces.size()));
    add_else(pieces.back(), false, c_outlined(name, std::move(rest)));
  }
  return pieces.pop_back();
}

/// A `switch` on `subject`, with a case for each of `labels`. If it would be too complex, each case
/// that decides something is a function, named after its mode.
constexpr CStatement c_switch(CExpression subject, const List<CExpression>& labels,
                              const List<Text>& modes, List<CBlock> cases) {
  const Index total = 1 + total_of(cases, [](const CBlock& own) { return complexity(own, 1); });
  for (Index at = 0; at < cases.size() && total > most_complexity; ++at) {
    if (complexity(cases[at]) > 0) {
      cases[at] = c_outlined(Text{"in_"} + modes[at], std::move(cases[at]));
    }
  }
  CStatement whole = c_statement(CStatement::Kind::select, std::move(subject));
  whole.expressions.append(labels);
  whole.bodies = std::move(cases);
  return whole;
}

/// The statements with one purpose. Sections are reordered, rolled and grouped only as a whole.
struct CSection {
  enum class Kind : std::uint8_t {
    definition,  ///< Computes a condition for later sections.
    output,
    update,  ///< Of a register.
    table,   ///< A whole step of a table of modes. It may declare constants.
  };
  Kind kind = Kind::definition;
  CBlock body{};
  Index subject = none;  ///< The variable that it sets, which names its function.
  Index element = none;
  bool is_barrier = false;  ///< It uses elements that it does not name, so nothing may pass it.
};

struct CParameter {
  Text name{};
  CType type{};
  bool is_const = false;
  bool is_pointer = false;
};

struct CFunction {
  Text name{};
  CType result = c_type("void");
  List<CParameter> parameters{};
  CBlock body{};
  Text comment{};
};

}  // namespace hintsynth::detail
