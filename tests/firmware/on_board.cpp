// For the emulated board. In a small heap synthesis must give up and never overflow; then it
// prints the mutex arbiter, to be compared with the host's.
#include <cstddef>
#include <cstdio>
#include <cstdlib>

#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/synthesize.hpp"

namespace {

constexpr std::string_view mutex = R"(
  inputs  r1, r2
  outputs g1, g2
  guarantee G !(g1 & g2)
  guarantee G(r1 -> F g1)
  guarantee G(r2 -> F g2)
  example {!r1, !r2} {!g1, !g2} # {r1, !r2} {g1, !g2} # {!r1, r2} {!g1, g2}
  example {r1, r2} {g1, !g2} # {!r1, !r2} {!g1, g2}
)";

constexpr std::string_view crowd = R"(
  param n = 12
  inputs  r[n]
  outputs g[n]
  guarantee forall i in 0..n-1: G(r[i] -> F g[i])
  guarantee forall i, j in 0..n-1 where i < j: G !(g[i] & g[j])
)";

// What docs/firmware.md says to leave beside the budget.
constexpr std::size_t reserve = 64 * 1024;
constexpr std::size_t header = alignof(std::max_align_t);
std::size_t heap_size = ~std::size_t{0};
std::size_t heap_used = 0;
std::size_t heap_peak = 0;

hintsynth::Synthesis within(std::size_t budget, std::string_view text) {
  heap_size = ~std::size_t{0};
  const hintsynth::Result<hintsynth::Problem> problem = hintsynth::read_hints(text);
  heap_size = heap_used + budget + reserve;
  return hintsynth::synthesize(*problem, {.limits = {.memory = budget}});
}

}  // namespace

void* operator new(std::size_t size) {
  heap_used += header + size;
  auto* block =
      static_cast<std::size_t*>(heap_used > heap_size ? nullptr : std::malloc(header + size));
  heap_peak = heap_used > heap_peak ? heap_used : heap_peak;
  if (block == nullptr) {
    std::puts("the heap overflowed");
    std::exit(1);
  }
  *block = header + size;
  return block + header / sizeof *block;
}
void operator delete(void* memory) noexcept {
  if (memory != nullptr) {
    std::size_t* block = static_cast<std::size_t*>(memory) - header / sizeof *block;
    heap_used -= *block;
    std::free(block);
  }
}
void operator delete(void* memory, std::size_t /*size*/) noexcept { operator delete(memory); }

#ifdef __arm__
extern "C" {
extern char __stack[], _start[];
[[gnu::section(".vectors")]] void* vectors[] = {__stack, _start};
}
#endif

// With -DMEASURE it prints the heap and the stack that the mutex arbiter takes, and nothing else.
int measure() {
  constexpr std::size_t depth = 256 * 1024;
  constexpr unsigned char paint = 0xA5;
  auto* const top = static_cast<volatile unsigned char*>(__builtin_frame_address(0));
  for (std::size_t at = 256; at < depth; ++at) {
    *(top - at) = paint;
  }
  const bool is_solved = !within(256 * 1024, mutex).machine.states.empty();
  std::size_t stack = depth - 1;
  while (*(top - stack) == paint) {
    --stack;
  }
  std::printf("heap %lu, stack %lu\n", static_cast<unsigned long>(heap_peak),
              static_cast<unsigned long>(stack));
  return is_solved ? 0 : 1;
}

int main() {
  using namespace hintsynth;
#ifdef MEASURE
  return measure();
#endif
  for (std::size_t budget = 256; budget <= 256 * 1024; budget += budget / 4) {
    const Synthesis crowded = within(budget, crowd);
    const bool stopped = crowded.verdict == Verdict::unknown && crowded.stop == Stop::memory;
    if (!stopped || within(budget, mutex).verdict == Verdict::unrealizable) {
      std::printf("a wrong answer with a budget of %lu bytes\n",
                  static_cast<unsigned long>(budget));
      return 1;
    }
  }
  const Synthesis result = within(256 * 1024, mutex);
  const Text hoa = write_hoa(result.machine);
  std::fwrite(hoa.view().data(), 1, hoa.size(), stdout);
  return result.verdict == Verdict::realizable ? 0 : 1;
}
