// std::format takes the library's values. It needs a standard library that has <format>.
#include <hintsynth/format.hpp>

int main() {
#ifdef __cpp_lib_format
  using namespace hintsynth;
  const std::string text =
      std::format("{:>3} {} {}", Text("a"), Verdict::unknown, always(Ltl{"go"}));
  return text == "  a UNKNOWN G go" ? 0 : 1;
#else
  return 1;
#endif
}
