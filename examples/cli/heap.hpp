// The cap on the whole program's heap. The library's budget counts only its large tables; this
// makes --memory hold for readers and writers too.
#pragma once

#include <cstdint>

namespace hintsynth::cli {

/// From now on, an allocation that would take the heap past `bytes` fails. A failed one calls
/// the handler of std::set_new_handler, which must end the program.
void limit_heap(std::uint64_t bytes);

/// The size of the heap now and at its largest, to within 64 KB a thread.
std::uint64_t heap_size();
std::uint64_t peak_heap_size();

}  // namespace hintsynth::cli
