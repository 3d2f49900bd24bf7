// For programs whose messages should quote, list and suggest as the library's do.
#pragma once

#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::words {

using detail::counted;
using detail::in_json_quotes;
using detail::in_quotes;
using detail::nearest;
using detail::quoted;
using detail::same_but_for_case;
using detail::separated;
using detail::trimmed;

}  // namespace hintsynth::words
