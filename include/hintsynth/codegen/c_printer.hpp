// Turns the tree of generated C into text. Brackets, casts and line breaks are decided only here.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "hintsynth/codegen/c_statement.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

class CPrinter {
 public:
  constexpr CPrinter(const List<CVariable>& variables, CodeLines& lines)
      : variables_(variables), lines_(lines) {}

  constexpr void print_struct(std::string_view name, const List<CVariable>& members) {
    lines_.open("typedef struct {");
    for (const CVariable& member : members) {
      lines_.add_remarked(declaration(member) + (member.is_bit_field ? " : 1;" : ";"),
                          member.meaning);
    }
    lines_.close(Text{"} "} + name + ";");
    lines_.blank();
  }

  constexpr void print(const CFunction& function) {
    if (!function.comment.empty()) {
      lines_.add_comment(function.comment);
    }
    pointers_.clear();
    line_ = Text{"static inline "} + function.result.text() + " " + function.name + "(";
    for (const CParameter& one : function.parameters) {
      separate(&one == function.parameters.begin() ? "" : ",");
      line_ += Text{one.is_const ? "const " : ""} + one.type.text() +
               (one.is_pointer ? " *" : " ") + one.name;
      pointers_.push_back(one.is_pointer ? one.name.view() : "");
    }
    end_line(function.parameters.empty() ? "void) {" : ") {");
    print_body(function.body);
    lines_.add("}");
    lines_.blank();
  }

 private:
  using Kind = CStatement::Kind;
  static constexpr Index last_resort = 1000;  // The rank of a break inside a comparison or sum.

  static constexpr Text declaration(const CVariable& variable) {
    return filled(variable.length == 0 ? "$0 $1" : "$0 $1[$2]", variable.type.text(), variable.name,
                  variable.length);
  }

  [[nodiscard]] constexpr const CType& type_of(const CExpression& access) const {
    return variables_[static_cast<Index>(access.value)].type;
  }

  // Adds `sign` and a space at which the line may break, the sooner the fewer brackets are open.
  constexpr void separate(std::string_view sign, Index rank = 0) {
    if (!sign.empty()) {
      line_ += sign;
      breaks_.push_back({line_.size(), rank + brackets_});
      line_ += ' ';
    }
  }
  constexpr void end_line(std::string_view end, Index indent = 4) {
    lines_.add_broken(line_ + end, breaks_, indent);
    line_ = {};
    breaks_.clear();
  }

  constexpr void put_list(std::string_view open, const List<CExpression>& items,
                          std::string_view close) {
    line_ += open;
    ++brackets_;
    for (const CExpression& item : items) {
      separate(&item == items.begin() ? "" : ",");
      put(item);
    }
    --brackets_;
    line_ += close;
  }

  // MISRA C asks for brackets wherever precedence would decide, and so do most reviewers.
  constexpr void put_operand(const CExpression& operand) {
    const bool is_bare = operand.kind > COp::choice;
    line_ += is_bare ? "" : "(";
    ++brackets_;
    put(operand);
    --brackets_;
    line_ += is_bare ? "" : ")";
  }

  constexpr void put_operation(const CExpression& whole) {
    constexpr std::string_view signs[] = {" &&", " ||", " ==", " !=", " ==", " !=", " <",
                                          " >=", " >",  " <=", " +",  " -",  " *",  " /",
                                          " %",  " &",  " |",  " <<", " >>", " ?"};
    // C computes in the type of the wider operand, which may be a 16-bit `unsigned`.
    if (!whole.is_signed &&
        whole.width > (std::max)({Index{16}, whole.operands[0].width, whole.operands[1].width})) {
      line_ += Text{"("} + c_uint(whole.width).text() + ")";
    }
    const bool is_list = whole.kind <= COp::disjunction || whole.kind == COp::bitwise_or;
    for (Index at = 0; at < whole.operands.size(); ++at) {
      if (at == 2 && whole.kind == COp::choice) {
        separate(" :");
      } else if (at > 0) {
        separate(signs[static_cast<Index>(whole.kind)], is_list ? 0 : last_resort);
      }
      put_operand(whole.operands[at]);
    }
  }

  constexpr void put_variable(const CExpression& access) {
    const CVariable& variable = variables_[static_cast<Index>(access.value)];
    if (variable.home != Home::local) {
      const std::string_view home = home_names[static_cast<Index>(variable.home)];
      line_ += Text{home} + (pointers_.contains(home) ? "->" : ".");
    }
    line_ += variable.name;
    if (access.element() != none) {
      line_ += Text{"["} + decimal(access.element()) + "]";
    } else if (!access.operands.empty()) {
      put_list("[", access.operands, "]");
    }
  }

  constexpr void put(const CExpression& node) {
    switch (node.kind) {
      case COp::negation:
        line_ += '!';
        put_operand(node.operands[0]);
        break;
      case COp::cast:
        line_ += Text{"("} + node.text + ")";
        put_operand(node.operands[0]);
        break;
      case COp::address: line_ += Text{"&"} + node.text; break;
      case COp::call: put_list(node.text + "(", node.operands, ")"); break;
      case COp::list: put_list("{", node.operands, "}"); break;
      case COp::variable: put_variable(node); break;
      case COp::name:
        line_ += node.text;
        put_list(node.operands.empty() ? "" : "[", node.operands, node.operands.empty() ? "" : "]");
        break;
      case COp::counter: line_ += 'i'; break;
      case COp::ordinal:
      case COp::number: line_ += decimal(node.value) + "u"; break;
      case COp::integer: {
        // C has no negative literals, and the magnitude of the least `int32_t` is a wider type.
        const auto number = static_cast<Integer>(node.value);
        line_ += number == -(Integer{1} << 31U) ? "INT32_MIN" : signed_decimal(number).view();
        break;
      }
      case COp::mask: line_ += hex_literal(node.value, node.width); break;
      case COp::truth: line_ += node.is(true) ? "true" : "false"; break;
      default: put_operation(node);
    }
  }

  // Arithmetic gives at least an `int`, so storing it takes a cast, which -Wconversion wants to
  // see.
  constexpr void put_assignment(const CExpression& target, const CExpression& value) {
    const CType& type = type_of(target);
    put(target);
    separate(" =", last_resort);
    if (type.is_bool() || value.kind == COp::name || value.kind >= COp::ordinal ||
        (value.kind == COp::variable && type_of(value).text() == type.text()) ||
        (value.is_signed && type.is_signed && value.width == type.width)) {
      put(value);
    } else {
      put(c_cast(type, value));
    }
  }

  constexpr void print_body(const CBlock& body) {
    lines_.indent();
    for (const CStatement& statement : body) {
      const Text note = separated(statement.notes, ", ");
      const bool is_simple = statement.kind < Kind::data && statement.kind != Kind::remark;
      if (!is_simple && !note.empty()) {
        lines_.add_remark(note);
      }
      if (is_simple) {
        print_simple(statement, note);
      } else if (statement.kind == Kind::remark) {
        lines_.add_remark(statement.declared.meaning);
      } else {
        print_compound(statement);
      }
    }
    lines_.outdent();
  }

  constexpr void print_simple(const CStatement& statement, const Text& note) {
    const Kind kind = statement.kind;
    if (kind <= Kind::initialize) {
      if (kind == Kind::initialize) {
        line_ += Text{"const "} + type_of(statement.expressions[0]).text() + " ";
      }
      put_assignment(statement.expressions[0], statement.expressions[1]);
    } else if (statement.expressions.empty()) {
      line_ += declaration(statement.declared);
    } else {
      if (kind == Kind::declare) {
        separate(Text{"const "} + declaration(statement.declared) + " =", last_resort);
      }
      line_ += kind == Kind::result ? "return " : "";
      put(statement.expressions[0]);
    }
    line_ += kind == Kind::increment ? "++;" : kind == Kind::decrement ? "--;" : ";";
    end_line(lines_.remark_for(line_, note));
  }

  constexpr void print_compound(const CStatement& statement) {
    const List<CExpression>& expressions = statement.expressions;
    if (statement.kind == Kind::select) {
      print_switch(statement);
      return;
    }
    if (statement.kind == Kind::data) {
      lines_.open(Text{"static const "} + declaration(statement.declared) + " = {");
      for (const CExpression& row : expressions) {
        put_list(filled(row.text.empty() ? "" : "/* $0 */ ", row.text), row.operands, "");
        end_line(",", 0);
      }
      lines_.close("};");
      return;
    }
    for (Index at = 0; at < statement.bodies.size(); ++at) {
      line_ += at == 0 ? "" : "} else ";
      if (statement.kind == Kind::loop) {
        line_ += filled("for ($0 i = $1u; i < $2u; i++) ", statement.declared.type.text(),
                        expressions[0].value, expressions[1].value);
      } else if (at < expressions.size()) {
        line_ += "if (";
        put(expressions[at]);
        line_ += ") ";
      }
      end_line("{");
      print_body(statement.bodies[at]);
    }
    lines_.add("}");
  }

  constexpr void print_switch(const CStatement& statement) {
    line_ += "switch (";
    put(statement.expressions[0]);
    end_line(") {");
    lines_.indent();
    lines_.add("default:");
    for (Index at = 0; at < statement.bodies.size(); ++at) {
      line_ += "case ";
      put(statement.expressions[at + 1]);
      end_line(": {");
      print_body(statement.bodies[at]);
      lines_.add("  break;");
      lines_.add("}");
    }
    lines_.close();
  }

  const List<CVariable>& variables_;
  CodeLines& lines_;
  List<std::string_view> pointers_;  // Among the parameters of the function.
  Text line_;
  List<LineBreak> breaks_;
  Index brackets_ = 0;
};

}  // namespace hintsynth::detail
