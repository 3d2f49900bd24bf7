// Optional: run competing searches on threads of their own. No other header includes this one.
#pragma once

#include <thread>

#include "hintsynth/support/executor.hpp"

namespace hintsynth {

/// Give one to Options::executor. The result is the same as without it.
class Threads final : public Executor {
 public:
  void run_both(Task& first, Task& second) override {
    std::thread other([&second] { second.run(); });
    first.run();
    other.join();
  }
};

}  // namespace hintsynth
