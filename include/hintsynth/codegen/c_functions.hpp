// Shares the statements of a step out among short functions, and prints them.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_model.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// What stands around the statements in the function that the user calls.
struct CFrame {
  Text comment{};
  Text result_type{};
  Text state_type{};
  Text stem{};  ///< Starts the names of the functions, after the prefix.
  bool takes_outputs = false;
  CBody before{};
  CBody after{};  ///< Closes what `before` has opened.
};

/// A simple step is one function. Otherwise each decision has its own, with the conditions that it
/// is the first to need. A value of one step is a local variable if only one function uses it, and
/// else a member of the struct `now`.
class CFunctionWriter {
 public:
  constexpr CFunctionWriter(const CModel& model, const CFrame& frame, CodeNames& names,
                            CodeLines& lines)
      : model_(model), frame_(frame), names_(names), lines_(lines), uses_(model.members.size()) {}

  constexpr void write() {
    CBody step = frame_.before;
    step.append(share_out());
    step.append(frame_.after);
    functions_.push_back({{}, std::move(step)});
    for (Index at = 0; at < functions_.size(); ++at) {
      count_uses(at);
    }
    choose_passing();
    write_now_type();
    for (Index at = 0; at < functions_.size(); ++at) {
      find_parameters(at);
      write_function(at);
    }
  }

 private:
  using Kind = CStatement::Kind;
  static constexpr Index most_lines = 60;
  static constexpr Index homes = 4;
  static constexpr Index most_copied_inline = 32;  // Signals.
  static constexpr Index most_inlined = 40;        // Functions.

  enum class Use : std::uint8_t { never, reads, writes };
  struct Function {
    Text name{};
    CBody body{};  // Its `routine`s are numbers of functions.
    Use parameters[homes] = {};
    bool takes_counter = false;
    List<Index> members{};  // Those of `now` that it is the first to use.
  };
  struct Uses {
    Index function = none;
    bool is_shared = false;
    bool is_read = false;
    Index writes = 0;
    bool is_nested = false;  // Whether some write is inside braces.
  };
  // Statements that will be one function.
  struct Group {
    Index first = 0;
    Index end = 0;
    Index complexity = 0;
    Index lines = 0;
  };

  [[nodiscard]] constexpr Group group_of(Index at, Index depth = 0) const {
    const CBody& body = model_.statements[at].body;
    return {at, at + 1, body.complexity(depth), body.lines.size()};
  }
  static constexpr bool join(Group& group, const Group& next, Index limit) {
    if (group.complexity + next.complexity > limit || group.lines + next.lines > most_lines) {
      return false;
    }
    group = {group.first, next.end, group.complexity + next.complexity, group.lines + next.lines};
    return true;
  }
  [[nodiscard]] constexpr Kind kind_of(const Group& group) const {
    return model_.statements[group.end - 1].kind;
  }

  [[nodiscard]] constexpr bool fits_one_function() const {
    Group all;
    Index tables = 0;
    for (Index at = 0; at < model_.statements.size(); ++at) {
      tables += model_.statements[at].kind == Kind::table ? 1U : 0U;
      const Index depth = frame_.before.complexity();
      if ((!join(all, group_of(at, depth), most_complexity) && model_.statements.size() > 1) ||
          tables > 1 || (depth > 0 && all.end == 0)) {
        return false;
      }
    }
    return true;
  }

  // Each decision takes the definitions before it, and then neighbours join if they are trivial.
  [[nodiscard]] constexpr List<Group> groups() const {
    List<Group> decisions;
    for (Index at = 0; at < model_.statements.size(); ++at) {
      if (decisions.empty() || kind_of(decisions.back()) != Kind::definition ||
          !join(decisions.back(), group_of(at), most_complexity)) {
        decisions.push_back(group_of(at));
      }
    }
    List<Group> joined;
    for (const Group& next : decisions) {
      const bool is_trivial = next.complexity <= 1 && kind_of(next) != Kind::table;
      if (joined.empty() || !is_trivial || kind_of(joined.back()) != kind_of(next) ||
          joined.back().complexity > joined.back().end - joined.back().first ||
          !join(joined.back(), next, most_complexity)) {
        joined.push_back(next);
      }
    }
    return joined;
  }

  constexpr Text function_name(const Group& group) {
    constexpr std::string_view verbs[] = {"", "set_", "update_", "step_"};
    List<Text> subjects;
    for (Index at = group.first; at < group.end; ++at) {
      const CStatement& statement = model_.statements[at];
      if (statement.kind == kind_of(group) && !subjects.contains(statement.name)) {
        subjects.push_back(statement.name);
      }
    }
    Text name = frame_.stem + verbs[static_cast<Index>(kind_of(group))] + subjects[0];
    if (kind_of(group) == Kind::definition) {
      name = frame_.stem + "find_conditions_" + decimal(++definition_groups_);
    } else if (subjects.size() > 1) {
      name += Text{"_and_"} + (subjects.size() == 2 ? subjects[1].view() : "others");
    }
    return names_.take_global(name);
  }

  // Adds the statements' routines to the functions, and returns their own lines.
  constexpr CBody body_of(const Group& group, std::string_view stem) {
    CBody body;
    for (Index at = group.first; at < group.end; ++at) {
      const CStatement& statement = model_.statements[at];
      const Index first = functions_.size();
      const auto renumbered = [first](CBody copy) {
        for (CLine& line : copy.lines) {
          line.routine = line.routine == none ? none : first + line.routine;
        }
        return copy;
      };
      for (const CRoutine& routine : statement.routines) {
        Text name = names_.take(Text{stem} + "_" + in_words(routine.name));
        functions_.push_back({std::move(name), renumbered(routine.body)});
      }
      body.append(renumbered(statement.body));
    }
    return body;
  }

  constexpr CBody share_out() {
    if (fits_one_function()) {
      return body_of({0, model_.statements.size()}, names_.global(frame_.stem + "step"));
    }
    CBody calls;
    for (const Group& group : groups()) {
      Text name = function_name(group);
      CBody body = body_of(group, name);
      calls.call(functions_.size());
      functions_.push_back({std::move(name), std::move(body)});
    }
    return calls;
  }

  constexpr void count_uses(Index function) {
    for (const CLine& line : functions_[function].body.lines) {
      const auto count = [&](Index member, bool writes) {
        Uses& uses = uses_[member];
        if (uses.function == none && model_.members[member].home == Home::now) {
          functions_[function].members.push_back(member);
        }
        uses.is_shared = uses.is_shared || (uses.function != none && uses.function != function);
        uses.function = function;
        uses.is_read = uses.is_read || !writes;
        uses.writes += writes ? 1U : 0U;
        uses.is_nested = uses.is_nested || (writes && line.depth != 0);
      };
      for_each_variable(line.target, [&](const CPiece& piece) { count(piece.member, true); });
      for_each_variable(line.code, [&](const CPiece& piece) { count(piece.member, false); });
    }
  }

  [[nodiscard]] constexpr bool is_local(Index member) const {
    return model_.members[member].home == Home::now && !uses_[member].is_shared;
  }
  [[nodiscard]] constexpr bool is_constant(Index member) const {
    return is_local(member) && model_.members[member].length == 0 && uses_[member].writes == 1 &&
           !uses_[member].is_nested;
  }

  constexpr void find_parameters(Index number) {
    Function& function = functions_[number];
    bool counts = false;
    const auto need = [&](Index home, Use use) {
      function.parameters[home] = use > function.parameters[home] ? use : function.parameters[home];
    };
    const auto scan = [&](std::string_view code, Use use) {
      while (!code.empty()) {
        const CPiece piece = take_piece(code);
        function.takes_counter =
            function.takes_counter || piece.number.find('i') != std::string_view::npos;
        if (piece.member != none && !is_local(piece.member)) {
          need(static_cast<Index>(model_.members[piece.member].home), use);
        }
      }
    };
    for (const CLine& line : function.body.lines) {
      counts = counts || line.code.view().starts_with("for (");
      scan(line.target, Use::writes);
      scan(line.code, Use::reads);
      for (Index home = 0; line.routine != none && home < homes; ++home) {
        need(home, functions_[line.routine].parameters[home]);
        function.takes_counter = function.takes_counter || functions_[line.routine].takes_counter;
      }
    }
    function.takes_counter = function.takes_counter && !counts;
  }

  static constexpr Text declaration(const CMember& member) {
    Text text = member.type + " " + member.name;
    if (member.length != 0) {
      text += Text{"["} + decimal(member.length) + "]";
    }
    return text + ";";
  }

  constexpr void write_now_type() {
    for (Index at = 0; at < uses_.size(); ++at) {
      if (model_.members[at].home == Home::now && uses_[at].is_shared) {
        if (now_type_.empty()) {
          now_type_ = names_.take_global(frame_.stem + "now");
          lines_.add("/* What is worked out during one step. */");
          lines_.open("typedef struct {");
        }
        lines_.add(declaration(model_.members[at]));
      }
    }
    if (!now_type_.empty()) {
      lines_.close(Text{"} "} + now_type_ + ";");
      lines_.blank();
    }
  }

  static constexpr std::string_view home_name(Home home) {
    constexpr std::string_view names[] = {"in", "out", "state", "now"};
    return names[static_cast<Index>(home)];
  }

  // When gcc inlines the step, it copies a large argument by calling memcpy, unless that is
  // constant and its address is never taken. Passing it on by value costs nothing as long as the
  // functions are few enough to be inlined too.
  constexpr void choose_passing() {
    for (const Home home : {Home::in, Home::out}) {
      by_value_[static_cast<Index>(home)] = (home == Home::in || frame_.takes_outputs) &&
                                            model_.signal_count(home) > most_copied_inline &&
                                            functions_.size() <= most_inlined;
    }
  }
  [[nodiscard]] constexpr bool is_by_value(Home home) const {
    return by_value_[static_cast<Index>(home)];
  }

  [[nodiscard]] constexpr Text step_head() const {
    Text head = Text{"static inline "} + frame_.result_type + " " +
                names_.global(frame_.stem + "step") + "(" + frame_.state_type + " *state, " +
                (is_by_value(Home::in) ? "const " : "") + names_.global("inputs") + " in";
    if (frame_.takes_outputs) {
      head += Text{is_by_value(Home::out) ? ", const " : ", "} + names_.global("outputs") + " out";
    }
    return head + ") {";
  }

  // As they are declared, or as a call passes them.
  [[nodiscard]] constexpr Text parameters(const Function& function, bool declared) const {
    const Text types[] = {names_.global("inputs"), names_.global("outputs"), frame_.state_type,
                          now_type_};
    List<Text> items;
    for (const Home home : {Home::state, Home::in, Home::out, Home::now}) {
      const Use use = function.parameters[static_cast<Index>(home)];
      if (use != Use::never && declared) {
        items.push_back(Text{use == Use::reads ? "const " : ""} + types[static_cast<Index>(home)] +
                        (is_by_value(home) ? " " : " *") + home_name(home));
      } else if (use != Use::never) {
        const bool needs_address = in_step_ && home != Home::state && !is_by_value(home);
        items.push_back(Text{needs_address ? "&" : ""} + home_name(home));
      }
    }
    if (function.takes_counter) {
      items.push_back(declared ? "unsigned i" : "i");
    }
    return Text{"("} + separated(items, ", ") + (items.empty() && declared ? "void)" : ")");
  }

  [[nodiscard]] constexpr Text path(Index number) const {
    const CMember& member = model_.members[number];
    if (is_local(number)) {
      return member.name;
    }
    const bool is_object = (in_step_ && member.home != Home::state) || is_by_value(member.home);
    return Text{home_name(member.home)} + (is_object ? "." : "->") + member.name;
  }
  static constexpr Text number_text(std::string_view number) {
    if (number_in(number) != none || number.find('i') == std::string_view::npos) {
      return Text{number} + "u";
    }
    const bool is_bare = number == "i";
    return Text{is_bare ? "" : "("} + number + (is_bare ? "" : ")");
  }
  [[nodiscard]] constexpr bool is_bit(const CPiece& piece) const {
    return model_.members[piece.member].packed && !piece.number.empty();
  }

  [[nodiscard]] constexpr Text spelled(std::string_view code) const {
    Text text;
    while (!code.empty()) {
      const CPiece piece = take_piece(code);
      text += piece.text;
      if (piece.member == none && !piece.number.empty()) {
        text += number_text(piece.number);
      } else if (piece.member != none && is_bit(piece)) {
        text += names_.helper("bit") + "(" + path(piece.member) + ", " + number_text(piece.number) +
                ")";
      } else if (piece.member != none && !piece.number.empty()) {
        text += path(piece.member) + "[" + piece.number + "]";
      } else if (piece.member != none) {
        text += path(piece.member);
      }
    }
    return text;
  }

  [[nodiscard]] constexpr Text assignment(const CLine& line) const {
    std::string_view rest = line.target;
    const CPiece target = take_piece(rest);
    const CMember& member = model_.members[target.member];
    Text value = spelled(line.code);
    if (value == "++" || value == "--") {
      return spelled(line.target) + value + ";";
    }
    if (is_bit(target)) {
      return names_.helper("set_bit") + "(" + path(target.member) + ", " +
             number_text(target.number) + ", " + value + ");";
    }
    if (line.code.view()[0] == number_mark && value.view().find('i') != std::string_view::npos) {
      value = Text{"("} + member.type + ")" + value;
    }
    if (is_constant(target.member)) {
      return Text{"const "} + member.type + " " + member.name + " = " + value + ";";
    }
    return spelled(line.target) + " = " + value + ";";
  }

  constexpr void write_line(const CLine& line) {
    lines_.indent(1 + line.depth);
    if (!line.notes.empty()) {
      lines_.add_remark(separated(line.notes, ", "));
    }
    if (line.routine != none) {
      const Function& called = functions_[line.routine];
      lines_.add(called.name + parameters(called, false) + ";");
    } else if (line.target.empty()) {
      lines_.add(spelled(line.code));
    } else {
      lines_.add(assignment(line));
      std::string_view target = line.target;
      if (const Index member = take_piece(target).member;
          is_local(member) && !uses_[member].is_read) {
        lines_.add(Text{"(void)"} + path(member) + ";");
      }
    }
  }

  constexpr void write_function(Index number) {
    const Function& function = functions_[number];
    in_step_ = number + 1 == functions_.size();
    if (in_step_ && !frame_.comment.empty()) {
      lines_.add_comment(frame_.comment);
    }
    if (in_step_) {
      lines_.open(step_head());
    } else {
      lines_.open(Text{"static inline void "} + function.name + parameters(function, true) + " {");
    }
    if (in_step_ && !now_type_.empty()) {
      lines_.add(now_type_ + " now;");
    }
    for (const Index member : function.members) {
      if (is_local(member) && !is_constant(member)) {
        lines_.add(declaration(model_.members[member]));
      }
    }
    for (const Home home : {Home::state, Home::in, Home::out}) {
      if (in_step_ && function.parameters[static_cast<Index>(home)] == Use::never &&
          (home != Home::out || frame_.takes_outputs)) {
        lines_.add(Text{"(void)"} + home_name(home) + ";");
      }
    }
    for (const CLine& line : function.body.lines) {
      write_line(line);
    }
    lines_.indent(0);
    lines_.add("}");
    lines_.blank();
  }

  const CModel& model_;
  const CFrame& frame_;
  CodeNames& names_;
  CodeLines& lines_;
  List<Function> functions_;  // Each calls only earlier ones, and the last is the step.
  List<Uses> uses_;           // Of each member.
  Text now_type_;
  Index definition_groups_ = 0;
  bool by_value_[homes] = {};
  bool in_step_ = false;
};

}  // namespace hintsynth::detail
