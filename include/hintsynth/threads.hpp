// Optional: run competing searches on threads of their own. No other header includes this one.
#pragma once

#include <memory>
#include <mutex>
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
  bool run_locked(Task& task) override {
    const std::lock_guard lock(*mutex_);
    task.run();
    return true;
  }

 private:
  std::shared_ptr<std::mutex> mutex_ = std::make_shared<std::mutex>();  // So that it can be copied.
};

}  // namespace hintsynth
