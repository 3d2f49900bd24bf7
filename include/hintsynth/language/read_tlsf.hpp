// Reads the Temporal Logic Synthesis Format (Jacobs, Klein and Schirmer, arXiv 1604.02284).
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/language/read_options.hpp"
#include "hintsynth/language/tlsf/document.hpp"
#include "hintsynth/language/tlsf/evaluator.hpp"
#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {
namespace detail::tlsf {

/// Gives a parsed document its meaning.
class ProblemMaker {
 public:
  constexpr ProblemMaker(Scanner& in, Document& document, const ReadOptions& options,
                         Problem& problem, Dialect dialect)
      : in_(in),
        document_(document),
        options_(options),
        problem_(problem),
        formulas_(problem.formulas),
        evaluator_(in, document, problem.formulas, problem.signals, dialect) {}

  constexpr void make() {
    define_globals();
    for (const Declaration& declaration : document_.declarations) {
      declare_signals(declaration);
    }
    for (const Entry& entry : document_.entries) {
      const Formula formula =
          evaluator_.values().formula(entry.offset, evaluator_.evaluate(entry.term));
      add(entry.section, entry.offset, formula);
    }
    if (!in_.failed()) {
      assemble();
      check_depth();
    }
    problem_.semantics = document_.target;
    if (!in_.failed()) {
      publish();
    }
  }

 private:
  [[nodiscard]] constexpr const Text& name(Index number) const {
    return document_.terms.names()[number];
  }
  constexpr List<Requirement>& section(Section which) {
    return sections_[static_cast<Index>(which)];
  }
  constexpr void add(Section which, Index offset, Formula formula) {
    if (formula != true_formula && !in_.failed()) {
      section(which).push_back({formula, {}, in_.place(offset)});
    }
  }

  constexpr void define_globals() {
    for (const Definition& definition : document_.definitions) {
      const bool given = detail::some(options_.parameters, [&](const Parameter& parameter) {
        return definition.is_parameter && parameter.name == name(definition.name);
      });
      const Integer value =
          given ? overridden(options_, in_, definition.offset, name(definition.name), 0) : 0;
      evaluator_.define(definition.offset, definition.name, given ? nullptr : &definition,
                        make_value(Type::number, value));
    }
    types_.resize(document_.terms.names().size());
    for (const Enumeration& enumeration : document_.enumerations) {
      if (std::exchange(types_[enumeration.name], &enumeration) != nullptr) {
        in_.fail(enumeration.offset, quoted(name(enumeration.name)) + " is declared twice");
      }
      for (const Enumerator& value : enumeration.values) {
        evaluator_.define(value.offset, value.name, nullptr, evaluator_.values().enumerator(value));
      }
    }
    for (const Definition& definition : document_.definitions) {
      if (definition.is_parameter) {
        const Index term = document_.terms.add(
            {.kind = Kind::name, .offset = definition.offset, .value = definition.name});
        parameters_.push_back({name(definition.name), number(definition.offset, term)});
      }
    }
    check_overrides(options_, in_, parameters_);
  }

  constexpr Integer number(Index offset, Index term) {
    return evaluator_.values().number(offset, evaluator_.evaluate(term));
  }

  constexpr void declare_signals(const Declaration& declaration) {
    const Index offset = declaration.offset;
    const Text& bus = name(declaration.name);
    const Index first_bit = problem_.signals.bit_count();
    if (declaration.size == none && declaration.type == none) {
      declare(in_, offset, problem_.signals, {.name = bus, .role = declaration.role});
      evaluator_.define(offset, declaration.name, nullptr,
                        formula_value(formulas_.atom(first_bit)));
      return;
    }
    const Enumeration* type = declaration.type == none ? nullptr : types_[declaration.type];
    if (declaration.type != none && type == nullptr) {
      in_.fail(offset, quoted(name(declaration.type)) +
                           " is not an enumeration; is a ';' missing after it?");
      return;
    }
    const Integer width = type == nullptr ? number(offset, declaration.size) : type->width;
    if (width < 0) {
      in_.fail(offset, "a bus's width cannot be negative");
    } else if (width > max_signals) {
      in_.past_limit(offset, "the number of signals", max_signals);
    }
    for (Index bit = 0; bit < width && in_.expand(offset, 1 + bus.size() / 16); ++bit) {
      declare(in_, offset, problem_.signals,
              {element_name(bus, bit), declaration.role, {}, bus, bit});
    }
    const Value value = evaluator_.values().bus(first_bit, static_cast<Index>(width));
    evaluator_.define(offset, declaration.name, nullptr, value);
    if (type != nullptr) {
      exclude_unlisted_codes(declaration, *type, value);
    }
  }

  constexpr void exclude_unlisted_codes(const Declaration& declaration, const Enumeration& type,
                                        Value bus) {
    List<Formula> listed;
    Interner<Text> codes;
    for (const Enumerator& value : type.values) {
      listed.push_back(evaluator_.values().holds(declaration.offset, bus, value));
      if (in_.failed()) {
        return;
      }
      for (const std::string_view pattern : value.patterns) {
        if (pattern.find('*') == std::string_view::npos) {
          codes.intern(pattern);
        }
      }
    }
    if (type.width >= 32 || codes.size() < Index{1} << type.width) {
      add(declaration.role == Role::input ? Section::require : Section::invariant,
          declaration.offset, formulas_.any(std::move(listed)));
    }
  }

  // Standard: INITIALLY -> (PRESET & ((G REQUIRE & ASSUME) -> (G ASSERT & GUARANTEE)))
  // Strict:   INITIALLY -> (PRESET & (ASSERT W !REQUIRE) & ((G REQUIRE & ASSUME) -> GUARANTEE))
  // Entries stay separate requirements unless something is owed whatever the assumptions do.
  constexpr void assemble() {
    List<Requirement> assumed = always(section(Section::require));
    assumed.append(section(Section::assume));
    List<Requirement> owed = section(Section::preset);
    List<Requirement> promised;
    if (!document_.strict) {
      promised = always(section(Section::invariant));
    } else if (section(Section::require).empty()) {
      owed.append(always(section(Section::invariant)));
    } else if (const List<Requirement>& invariants = section(Section::invariant);
               !invariants.empty()) {
      const Formula broken = formulas_.negation(conjunction(formulas_, section(Section::require)));
      const Formula kept = conjunction(formulas_, invariants);
      owed.push_back(
          {formulas_.binary(Op::weak_until, kept, broken), {}, invariants[0].place, true});
    }
    promised.append(section(Section::guarantee));

    problem_.assumptions = section(Section::initially);
    if (owed.empty() || assumed.empty()) {
      problem_.assumptions.append(assumed);
      owed.append(promised);
    } else if (!promised.empty()) {
      const Formula premise = conjunction(formulas_, assumed);
      const Formula conclusion = conjunction(formulas_, promised);
      owed.push_back(
          {formulas_.binary(Op::implication, premise, conclusion), {}, promised[0].place, true});
    }
    problem_.guarantees = std::move(owed);
  }

  constexpr List<Requirement> always(List<Requirement> requirements) {
    for (Requirement& requirement : requirements) {
      requirement.formula = formulas_.unary(Op::always, requirement.formula);
    }
    return requirements;
  }

  // Only a reading that succeeds may leave notes and definitions behind.
  constexpr void publish() {
    if (document_.target != document_.semantics) {
      note(options_, in_, 0,
           Text("SEMANTICS and TARGET differ; as in syfco and ltlsynt, the formulas stay as "
                "written and the controller is a ") +
               (document_.target == Semantics::mealy ? "Mealy" : "Moore") + " machine");
    }
    for (const Values::Remark& remark : evaluator_.values().remarks()) {
      note(options_, in_, remark.offset, remark.text);
    }
    if (options_.definitions != nullptr) {
      options_.definitions->parameters.append(parameters_);
    }
  }

  constexpr void check_depth() {
    for (const List<Requirement>* side : {&problem_.assumptions, &problem_.guarantees}) {
      if (some(*side, [&](const Requirement& requirement) {
            return formulas_.depth(requirement.formula) > max_formula_depth;
          })) {
        in_.past_limit(0, "the depth of the specification", max_formula_depth);
      }
    }
  }

  Scanner& in_;
  Document& document_;
  const ReadOptions& options_;
  Problem& problem_;
  Formulas& formulas_;
  Evaluator evaluator_;
  List<Parameter> parameters_;
  List<const Enumeration*> types_;  // By name.
  List<List<Requirement>> sections_ = List<List<Requirement>>(6);
};

struct ReadResult {
  Result<Problem> problem;
  Index understood = none;  ///< How much of the text parsed; `none` if all of it did.
};

constexpr ReadResult read_as(Dialect dialect, std::string_view text, const ReadOptions& options) {
  SourceText source(
      text, options.file, options.budget,
      dialect == Dialect::syfco ? Scanner::Comments::nested : Scanner::Comments::skipped);
  Scanner& in = source.scanner();
  Document document;
  DocumentParser(in, document, dialect).read();
  if (in.failed()) {
    return {in.error(), in.error_offset()};
  }
  Problem problem;
  ProblemMaker(in, document, options, problem, dialect).make();
  return {in.result(std::move(problem))};
}

}  // namespace detail::tlsf

/// The problem that the text of a .tlsf file states. Bit `r[0]` of a bus is the signal `r_0`.
/// The file means what it does to syfco. One that syfco could not read is read by the paper.
constexpr Result<Problem> read_tlsf(std::string_view text, const ReadOptions& options = {}) {
  using detail::tlsf::Dialect;
  detail::tlsf::ReadResult first = detail::tlsf::read_as(Dialect::syfco, text, options);
  if (first.problem) {
    return std::move(first.problem);
  }
  detail::tlsf::ReadResult second = detail::tlsf::read_as(Dialect::paper, text, options);
  return std::move((second.understood >= first.understood ? second : first).problem);
}

}  // namespace hintsynth
