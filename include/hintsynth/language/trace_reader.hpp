// The traces of a problem file:
//
//     trace = item { "#" item }
//     item  = "loop" trace | "for" range ":" trace | ( step | NAME | "(" trace ")" ) [ "*" count ]
//     step  = "{" inputs "}" [ "." ] "{" outputs "}"
#pragma once

#include "hintsynth/language/read_options.hpp"
#include "hintsynth/language/step_reader.hpp"
#include "hintsynth/ltl/parse.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth::detail {

class TraceReader {
 public:
  constexpr TraceReader(Scanner& in, FormulaParser& parser, const Problem& problem,
                        const Definitions& definitions)
      : in_(in), indices_(parser.indices()), steps_(in, parser, problem), named_(definitions) {}

  /// Reads a trace onto the end of `hint`.
  constexpr void extend(Hint& hint) {
    if (in_.descend()) {
      do {
        item(hint);
      } while (in_.take('#'));
      in_.ascend();
    }
  }

  /// Passes a word of the language, unless the user has given a trace that name.
  constexpr bool take_keyword(std::string_view word) {
    return in_.peek() == word[0] && named_.trace_names.find(word) == none && in_.take_word(word);
  }

 private:
  constexpr void item(Hint& hint) {
    const Index offset = in_.offset();
    const Index first = hint.steps.size();
    if (hint.loop_start != none && indices_.live()) {
      in_.fail(offset, "nothing can follow a loop, which never ends");
    } else if (take_keyword("loop")) {
      extend(hint);
      close_loop(hint, first, offset);
    } else if (take_keyword("for")) {
      indices_.for_each([&] { extend(hint); });
    } else {
      primary(hint);
      if (in_.take('*') || in_.take("×")) {
        repeat(hint, first);
      }
    }
  }

  constexpr void primary(Hint& hint) {
    if (in_.peek() == '{') {
      step(hint);
    } else if (in_.take('(')) {
      extend(hint);
      in_.expect(')');
    } else {
      recall(hint);
    }
  }

  constexpr void step(Hint& hint) {
    const Index offset = in_.offset();
    const Index line = in_.line(offset);
    const Formula input = half(Role::input);
    in_.take('.');
    if (in_.peek() != '{') {
      in_.fail(offset, "this is half a step: write {inputs} {outputs}, with {} for any values");
    }
    const Formula output = half(Role::output);
    if (indices_.live() && in_.spend(3 * sizeof(Step))) {
      hint.steps.push_back({input, output, line});
    }
  }

  constexpr Formula half(Role role) {
    in_.advance(1);
    if (in_.take('}')) {
      return true_formula;
    }
    const Formula guard = steps_.half(role);
    if (!in_.take('}')) {
      in_.expected("an operator, ',' or '}'");
    }
    return guard;
  }

  constexpr void recall(Hint& hint) {
    const Index offset = in_.offset();
    const std::string_view name = in_.next_word();
    const Index found = named_.trace_names.find(name);
    if (found == none) {
      Speller speller(name);
      for (Index at = 0; at < named_.traces.size(); ++at) {
        speller.offer(named_.trace_names[at]);
      }
      speller.offer("loop");
      in_.expected("a step or the name of an earlier 'let'", speller.best());
      return;
    }
    in_.advance(name.size());
    const Hint& trace = named_.traces[found];
    if (indices_.live() && in_.expand(offset, trace.steps.size())) {
      hint.loop_start = trace.loop_start == none ? none : hint.steps.size() + trace.loop_start;
      hint.steps.append(trace.steps);
    }
  }

  constexpr void close_loop(Hint& hint, Index first, Index offset) {
    if (!indices_.live()) {
      return;
    }
    if (hint.loop_start != none) {
      in_.fail(offset, "a loop cannot hold another loop");
    } else if (hint.steps.size() == first) {
      in_.fail(offset, "this loop has no steps");
    }
    hint.loop_start = first;
  }

  constexpr void repeat(Hint& hint, Index first) {
    const Index offset = in_.offset();
    indices_.read_defaults(true);
    const Integer times = indices_.sum();
    indices_.read_defaults(false);
    const Index length = hint.steps.size() - first;
    if (!indices_.live()) {
      return;
    }
    if (times < 0) {
      in_.fail(offset, "a count cannot be negative");
    } else if (hint.loop_start != none) {
      in_.fail(offset, "a loop never ends, so it cannot be repeated");
    } else if (length == 1 && times > 0) {
      const Integer total = times * hint.steps.back().times;
      if (total > max_integer) {
        in_.past_limit(offset, "the number of repeats", max_integer);
      }
      hint.steps.back().times = static_cast<Index>(total);
    } else if (in_.expand(offset, static_cast<std::uint64_t>(times) * length)) {
      hint.steps.resize(first + static_cast<Index>(times) * length);
      for (Index at = first + length; at < hint.steps.size(); ++at) {
        hint.steps[at] = hint.steps[at - length];
      }
    }
  }

  Scanner& in_;
  Indices& indices_;
  StepReader steps_;
  const Definitions& named_;
};

}  // namespace hintsynth::detail
