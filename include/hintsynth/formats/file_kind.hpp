// What a file holds, judged by its first words.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/formats/label_parser.hpp"
#include "hintsynth/text/decode.hpp"
#include "hintsynth/text/json.hpp"

namespace hintsynth {

enum class FileKind : std::uint8_t {
  other,  ///< Such as a .hints file or a formula.
  tlsf,
  hoa,
  dot,
  json,        ///< That is no saved controller.
  json_table,  ///< Version 1 of a saved controller.
  json_parts,  ///< A later version.
};

constexpr FileKind file_kind(std::string_view text) {
  detail::SourceText source(text, {}, nullptr, detail::Scanner::Comments::nested);
  detail::Scanner& in = source.scanner();
  detail::skip_status(in);
  if (in.peek() == '{') {
    if (in.rest().find("\"hintsynth-machine\"") == std::string_view::npos) {
      return FileKind::json;
    }
    const detail::Json json(in);
    const detail::JsonValue* version = json.find(json.root(), "version");
    return version == nullptr || version->text == "1" ? FileKind::json_table : FileKind::json_parts;
  }
  if (in.next_word() == "INFO" || in.next_word() == "HOA") {
    return in.next_word() == "INFO" ? FileKind::tlsf : FileKind::hoa;
  }
  in.take_word("strict");
  const bool is_dot = in.take_word("digraph") && in.rest().find('{') != std::string_view::npos;
  return is_dot ? FileKind::dot : FileKind::other;
}

}  // namespace hintsynth
