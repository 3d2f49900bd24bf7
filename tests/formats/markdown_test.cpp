// Users' text in a report stays text, also where GitHub looks for links in it.
#include "hintsynth/report/markdown.hpp"

#include "test.hpp"

namespace markdown_test {
using hintsynth::detail::markdown_text;

TEST(what_github_would_link_is_set_as_code) {
  CHECK_EQ(markdown_text("Ask a_b+c@example.org.").view(), "Ask `a_b+c@example.org`.");
  CHECK_EQ(markdown_text("@owner, @@team/x").view(), "`@owner`, `@@team/x`");
  CHECK_EQ(markdown_text("(https://example.org/a?b=1&c)").view(),
           "(`https://example.org/a?b=1&c`)");
  CHECK_EQ(markdown_text("*www.example.org|mailto:a@b.c").view(),
           "\\*`www.example.org`\\|`mailto:a@b.c`");
  CHECK_EQ(markdown_text("see #12 :warning:").view(), "see `#12` `:warning:`");
  CHECK_EQ(markdown_text("`a@b.c`").view(), "\\``a@b.c`\\`");
}

TEST(other_text_is_only_escaped) {
  CHECK_EQ(markdown_text("p.hints:3:1: 5 V @ 2 A, a::b...").view(),
           "p.hints:3:1: 5 V @ 2 A, a::b...");
  CHECK_EQ(markdown_text("12. a_b _c & #d").view(), "12\\. a_b \\_c \\& \\#d");
}

}  // namespace markdown_test
