// Outlining: decides which sections of a step become functions, so that each is easy to review.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_variables.hpp"

namespace hintsynth::detail {

/// A simple step is one function. Otherwise each decision has its own, with the conditions that it
/// is the first to need.
class COutliner {
 public:
  /// `stem` starts the names of the functions, after the prefix.
  constexpr COutliner(CStep& step, std::string_view stem, CodeNames& names)
      : step_(step), sections_(step.sections), stem_(stem), names_(names) {}

  /// Moves all sections into one block, which is to stand inside `depth` other statements.
  constexpr CBlock run(Index depth) {
    if (fits_one_function(depth)) {
      return body_of({0, sections_.size()}, names_.global(stem_ + "step"));
    }
    CBlock calls;
    for (const Group& group : groups()) {
      const Text name = function_name(group);
      move_into(calls, c_outlined(name, body_of(group, name)));
    }
    return calls;
  }

 private:
  using Kind = CSection::Kind;
  static constexpr Index most_lines = 60;

  // Sections that will be one function.
  struct Group {
    Index first = 0;
    Index end = 0;
    Index complexity = 0;
    Index lines = 0;
  };

  static constexpr Index line_count(const CBlock& block) {
    Index lines = block.size();
    for (const CStatement& statement : block) {
      const Index frame = statement.kind == CStatement::Kind::select ? 3 : 1;  // Around a body.
      for (const CBlock& body : statement.bodies) {
        lines += statement.kind == CStatement::Kind::outlined ? 0 : frame + line_count(body);
      }
    }
    return lines;
  }
  [[nodiscard]] constexpr Group group_of(Index at, Index depth = 0) const {
    return {at, at + 1, complexity(sections_[at].body, depth), line_count(sections_[at].body)};
  }
  static constexpr bool join(Group& group, const Group& next) {
    const Group both{group.first, next.end, group.complexity + next.complexity,
                     group.lines + next.lines};
    const bool fits = both.complexity <= most_complexity && both.lines <= most_lines;
    group = fits ? both : group;
    return fits;
  }
  [[nodiscard]] constexpr Kind kind_of(const Group& group) const {
    return sections_[group.end - 1].kind;
  }

  // Two tables would declare the same constants. A lone section gains nothing by a function.
  [[nodiscard]] constexpr bool fits_one_function(Index depth) const {
    Group all;
    Index tables = 0;
    for (Index at = 0; at < sections_.size(); ++at) {
      tables += sections_[at].kind == Kind::table ? 1U : 0U;
      if (tables > 1 || (!join(all, group_of(at, depth)) && (sections_.size() > 1 || depth > 0))) {
        return false;
      }
    }
    return true;
  }

  // Each decision takes the definitions before it, and then neighbours join if they are trivial.
  [[nodiscard]] constexpr List<Group> groups() const {
    List<Group> decisions;
    for (Index at = 0; at < sections_.size(); ++at) {
      if (decisions.empty() || kind_of(decisions.back()) != Kind::definition ||
          !join(decisions.back(), group_of(at))) {
        decisions.push_back(group_of(at));
      }
    }
    List<Group> joined;
    for (const Group& next : decisions) {
      const bool is_trivial = next.complexity <= 1 && kind_of(next) != Kind::table &&
                              sections_[next.end - 1].body[0].kind != CStatement::Kind::select;
      if (joined.empty() || !is_trivial || kind_of(joined.back()) != kind_of(next) ||
          joined.back().complexity > joined.back().end - joined.back().first ||
          sections_[joined.back().end - 1].body[0].kind == CStatement::Kind::select ||
          !join(joined.back(), next)) {
        joined.push_back(next);
      }
    }
    return joined;
  }

  constexpr Text function_name(const Group& group) {
    if (kind_of(group) == Kind::definition) {
      return names_.take_global(stem_ + "find_conditions_" + decimal(++definition_groups_));
    }
    List<Text> subjects;
    for (Index at = group.first; at < group.end; ++at) {
      Text subject = step_.name_of(sections_[at].subject, sections_[at].element);
      if (sections_[at].kind == kind_of(group) && !subjects.contains(subject)) {
        subjects.push_back(std::move(subject));
      }
    }
    constexpr std::string_view verbs[] = {"", "set_", "update_", "step_"};
    Text name = stem_ + verbs[static_cast<Index>(kind_of(group))] + subjects[0];
    if (subjects.size() > 1) {
      name += Text{"_and_"} + (subjects.size() == 2 ? subjects[1].view() : "others");
    }
    return names_.take_global(name);
  }

  // What the sections have outlined themselves is named after the function that they go into.
  constexpr CBlock body_of(const Group& group, const Text& function) {
    CBlock body;
    for (Index at = group.first; at < group.end; ++at) {
      move_into(body, std::move(sections_[at].body));
    }
    for_each_statement(body, [&](CStatement& statement) {
      if (statement.kind == CStatement::Kind::outlined) {
        statement.declared.name = names_.take(function + "_" + in_words(statement.declared.name));
      }
    });
    return body;
  }

  const CStep& step_;
  List<CSection>& sections_;
  Text stem_;
  CodeNames& names_;
  Index definition_groups_ = 0;
};

}  // namespace hintsynth::detail
