#include "heap.hpp"

#include <atomic>
#include <cstdlib>
#include <limits>
#include <new>

#include "system.hpp"

namespace hintsynth::cli {
namespace {

std::atomic<std::int64_t> limit = std::numeric_limits<std::int64_t>::max();
std::atomic<std::int64_t> total = 0;
std::atomic<std::int64_t> peak = 0;

// A thread reports in batches, so that most allocations touch nothing shared.
constexpr std::int64_t batch = 64 << 10;
thread_local std::int64_t unreported = 0;

constexpr std::size_t large_block = 4 << 20;

[[noreturn]] void refuse_allocation() {
  if (const std::new_handler handler = std::get_new_handler(); handler != nullptr) {
    handler();
  }
  std::abort();
}

void* allocate(std::size_t bytes) {
  void* block = std::malloc(bytes == 0 ? 1 : bytes);
  if (block == nullptr) {
    refuse_allocation();
  }
  const auto size = static_cast<std::int64_t>(block_size(block));
  unreported += size;
  if (unreported > batch) {
    const std::int64_t now = total += unreported;
    unreported = 0;
    if (now > limit) {
      total -= size;
      std::free(block);
      refuse_allocation();
    }
    peak = now > peak ? now : peak.load();
    if (bytes >= large_block) {
      prefer_large_pages(block, bytes);
    }
  }
  return block;
}

void release(void* block) {
  if (block == nullptr) {
    return;
  }
  unreported -= static_cast<std::int64_t>(block_size(block));
  std::free(block);
  if (unreported < -batch) {
    total += unreported;
    unreported = 0;
  }
}

}  // namespace

void limit_heap(std::uint64_t bytes) { limit = static_cast<std::int64_t>(bytes); }

std::uint64_t heap_size() {
  const std::int64_t now = total + unreported;
  return now < 0 ? 0 : static_cast<std::uint64_t>(now);
}

std::uint64_t peak_heap_size() {
  const auto largest = static_cast<std::uint64_t>(peak.load());
  return largest > heap_size() ? largest : heap_size();
}

}  // namespace hintsynth::cli

void* operator new(std::size_t bytes) { return hintsynth::cli::allocate(bytes); }
void* operator new[](std::size_t bytes) { return hintsynth::cli::allocate(bytes); }
void operator delete(void* block) noexcept { hintsynth::cli::release(block); }
void operator delete[](void* block) noexcept { hintsynth::cli::release(block); }
void operator delete(void* block, std::size_t) noexcept { hintsynth::cli::release(block); }
void operator delete[](void* block, std::size_t) noexcept { hintsynth::cli::release(block); }
