// The whole test framework: TEST registers a function, CHECK records a failure, and REQUIRE also
// leaves the test. tests/main.cpp runs them.
#pragma once

#include <cstdint>
#include <iostream>
#include <vector>

namespace test {

struct Case {
  const char* name;
  void (*run)();
};

inline std::vector<Case>& cases() {
  static std::vector<Case> all;
  return all;
}

inline int& failures() {
  static int count = 0;
  return count;
}

inline bool add(const char* name, void (*run)()) {
  cases().push_back({name, run});
  return true;
}

inline bool check(bool holds, const char* claim, const char* file, int line) {
  if (!holds) {
    ++failures();
    std::cout << file << ':' << line << ": failed: " << claim << '\n';
  }
  return holds;
}

template <class Actual, class Expected>
bool check_equal(const Actual& actual, const Expected& expected, const char* claim,
                 const char* file, int line) {
  const bool holds = check(actual == expected, claim, file, line);
  if constexpr (requires { std::cout << actual << expected; }) {
    if (!holds) {
      std::cout << "  actual:   " << actual << "\n  expected: " << expected << '\n';
    }
  }
  return holds;
}

/// SplitMix64: the same numbers under every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  std::uint32_t below(std::uint32_t bound) {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15ULL;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBULL;
    return static_cast<std::uint32_t>((bits ^ (bits >> 31U)) % bound);
  }
  bool coin() { return below(2) == 1; }

 private:
  std::uint64_t state_;
};

}  // namespace test

#define TEST(name)                                                \
  static void test_##name();                                      \
  static const bool added_##name = test::add(#name, test_##name); \
  static void test_##name()
#define CHECK(...) test::check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define CHECK_EQ(actual, expected) \
  test::check_equal(actual, expected, #actual " == " #expected, __FILE__, __LINE__)
#define REQUIRE(...)           \
  do {                         \
    if (!CHECK(__VA_ARGS__)) { \
      return;                  \
    }                          \
  } while (false)
