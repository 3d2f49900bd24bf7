// The sections of a TLSF file, parsed but not yet evaluated.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/language/tlsf/term_parser.hpp"
#include "hintsynth/support/spelling.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail::tlsf {

/// A parameter, a constant or a function. A case whose guard holds gives its value.
struct Definition {
  struct Case {
    Index guard = none;  ///< `none` always holds.
    Index body = 0;
    bool is_otherwise = false;  ///< Holds if no other does. Such cases come last.
  };
  Index name = 0;
  Index offset = 0;
  bool is_parameter = false;
  List<Index> arguments{};
  List<Case> cases{};
};

/// One value of an enumeration. Character i of a pattern is bit i of the bus: 0, 1 or `*`.
struct Enumerator {
  Index name = 0;
  Index offset = 0;
  List<std::string_view> patterns{};
};

struct Enumeration {
  Index name = 0;
  Index offset = 0;
  Index width = 0;
  List<Enumerator> values{};
};

struct Declaration {
  Index name = 0;
  Index offset = 0;
  Role role = Role::input;
  Index size = none;  ///< The term for a bus's width.
  Index type = none;  ///< The name of an enumeration.
};

enum class Section : std::uint8_t { initially, preset, require, invariant, assume, guarantee };

struct Entry {
  Section section = Section::guarantee;
  Index offset = 0;
  Index term = 0;
};

struct Document {
  Terms terms{};
  Semantics semantics = Semantics::mealy;
  Semantics target = Semantics::mealy;
  bool strict = false;
  bool has_patterns = false;
  List<Definition> definitions{};
  List<Enumeration> enumerations{};
  List<Declaration> declarations{};
  List<Entry> entries{};
};

class DocumentParser {
  // These come first because Clang cannot evaluate a member template that is defined below its use.

  template <class Item>
  constexpr void braced(Item item) {
    const Index opening = in_.offset();
    in_.expect('{');
    while (!in_.at_end() && in_.peek() != '}' && in_.spend(3 * sizeof(Definition))) {
      item();
    }
    if (!in_.take('}')) {
      in_.fail(opening, "this '{' is not closed");
    }
  }

  // Items with semicolons between them.
  template <class Item>
  constexpr void listed(Item item) {
    braced([&] {
      if (in_.peek() != ';') {
        item();
      }
      if (in_.peek() != '}' && !in_.take(';')) {
        in_.expected("';'");
      }
    });
  }

 public:
  constexpr DocumentParser(Scanner& in, Document& document, Dialect dialect)
      : in_(in), document_(document), parser_(in, document.terms, dialect) {}

  constexpr void read() {
    keyword({"INFO"});
    info();
    if (keyword({"GLOBAL", "MAIN"}) == 0) {
      braced([&] { global_section(); });
      keyword({"MAIN"});
    }
    braced([&] { main_section(); });
    if (!in_.at_end()) {
      in_.expected("the end of the file");
    }
    document_.has_patterns = parser_.has_patterns();
  }

 private:
  // Passes one of `words` and returns its position.
  constexpr Index keyword(List<Text> words) {
    if (const Index position = words.find(in_.next_word()); position != none) {
      in_.advance(words[position].size());
      return position;
    }
    const Text meant = nearest(in_.next_word(), words);
    const Text last = words.pop_back();
    in_.expected(separated(words, ", ") + (words.empty() ? "" : " or ") + last, meant);
    return 0;
  }

  constexpr void info() {
    const Index offset = in_.offset();
    bool has_semantics = false;
    bool has_target = false;
    braced([&] {
      const Index field = keyword({"SEMANTICS", "TARGET", "TITLE", "DESCRIPTION", "TAGS"});
      in_.expect(':');
      if (field == 0) {
        semantics();
        has_semantics = true;
      } else if (field == 1) {
        document_.target = keyword({"Mealy", "Moore"}) == 0 ? Semantics::mealy : Semantics::moore;
        has_target = true;
      } else {
        skip_remark();
      }
    });
    if (!has_semantics) {
      in_.fail(offset, "INFO lacks SEMANTICS");
    }
    document_.target = has_target ? document_.target : document_.semantics;
  }

  constexpr void semantics() {
    bool has_model = false;
    do {
      const Index offset = in_.offset();
      const Index word = keyword({"Mealy", "Moore", "Strict", "Finite"});
      if (word == 3) {
        in_.fail(offset, "finite-trace TLSF is not supported: controllers here run forever");
      } else if (word == 2) {
        document_.strict = true;
      } else if (std::exchange(has_model, true)) {
        in_.fail(offset, "the semantics is either Mealy or Moore");
      } else {
        document_.semantics = word == 0 ? Semantics::mealy : Semantics::moore;
      }
    } while (in_.take(','));
  }

  // Strings, which may span lines, or bare tags.
  constexpr void skip_remark() {
    do {
      if (in_.peek() == '"') {
        read_long_string(in_);
      } else if (in_.at_quote()) {
        in_.quoted_text();
      } else if (in_.peek(static_cast<Index>(in_.next_word().size())) != ':') {
        in_.advance(in_.next_word().size());
      }
    } while (in_.take(','));
  }

  constexpr void global_section() {
    const bool parameters = keyword({"PARAMETERS", "DEFINITIONS"}) == 0;
    listed([&] {
      if (!parameters && in_.take_word("enum")) {
        enumeration();
      } else {
        definition(parameters);
      }
    });
  }

  constexpr void definition(bool is_parameter) {
    Definition made{.offset = in_.offset(), .is_parameter = is_parameter};
    made.name = parser_.name("a name");
    if (!is_parameter && in_.take('(')) {
      for (bool more = in_.peek() != ')'; more; more = in_.take(',')) {
        made.arguments.push_back(parser_.name("an argument's name"));
      }
      in_.expect(')');
    }
    in_.expect('=');
    List<Definition::Case> last_resorts;
    do {
      const Index start = in_.offset();
      const bool says_otherwise = is_at_otherwise();
      const Index first = parser_.expression();
      if (in_.take(':')) {
        const bool is_otherwise = says_otherwise && document_.terms[first].count == 0;
        (is_otherwise ? last_resorts : made.cases)
            .push_back({first, parser_.expression(), is_otherwise});
      } else if (in_.peek() == '=') {
        in_.fail(start, "expected ';' before this definition");
      } else {
        made.cases.push_back({none, first});
      }
      // A constant with one value ends here, so that a missing ';' is reported as such.
    } while (!in_.at_end() && in_.peek() != ';' && in_.peek() != '}' && in_.next_word() != "enum" &&
             (!made.arguments.empty() || made.cases.size() != 1 || made.cases[0].guard != none));
    made.cases.append(last_resorts);
    document_.definitions.push_back(std::move(made));
  }

  constexpr bool is_at_otherwise() {
    const Index start = in_.offset();
    while (in_.take('(')) {
    }
    const bool found = in_.next_word() == "otherwise";
    in_.seek(start);
    return found;
  }

  constexpr void enumeration() {
    Enumeration made{.offset = in_.offset()};
    made.name = parser_.name("the enumeration's name");
    in_.expect('=');
    do {
      Enumerator value{.offset = in_.offset()};
      value.name = parser_.name("a value's name");
      in_.expect(':');
      do {
        value.patterns.push_back(pattern(made.width));
      } while (in_.take(','));
      made.values.push_back(std::move(value));
    } while (!in_.next_word().empty());
    document_.enumerations.push_back(std::move(made));
  }

  constexpr std::string_view pattern(Index& width) {
    const std::string_view bits = in_.rest().substr(0, in_.rest().find_first_not_of("01*"));
    if (bits.empty()) {
      in_.expected("a pattern of 0, 1 and *");
    } else if (width != 0 && bits.size() != width) {
      in_.fail(in_.offset(), Text("the earlier patterns have ") + decimal(width) + " bits");
    }
    width = static_cast<Index>(bits.size());
    in_.advance(width);
    return bits;
  }

  constexpr void main_section() {
    const Index found =
        keyword({"INPUTS", "OUTPUTS", "INITIALLY", "PRESET", "REQUIRE", "ASSERT", "ASSUME",
                 "GUARANTEE", "REQUIREMENTS", "INVARIANTS", "ASSUMPTIONS", "GUARANTEES"});
    listed([&] {
      if (found < 2) {
        declaration(found == 0 ? Role::input : Role::output);
      } else {
        const auto section = static_cast<Section>(found < 8 ? found - 2 : found - 6);
        document_.entries.push_back({section, in_.offset(), parser_.expression()});
      }
    });
  }

  constexpr void declaration(Role role) {
    Declaration made{.offset = in_.offset(), .role = role};
    made.name = parser_.name("a signal's name");
    if (in_.take('[')) {
      made.size = parser_.expression();
      in_.expect(']');
    } else if (!in_.next_word().empty()) {
      made.type = made.name;
      made.name = parser_.name("a signal's name");
    }
    document_.declarations.push_back(made);
  }

  Scanner& in_;
  Document& document_;
  TermParser parser_;
};

}  // namespace hintsynth::detail::tlsf
