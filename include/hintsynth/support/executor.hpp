// The one place where the library lets two things happen at once. It starts no thread itself.
#pragma once

namespace hintsynth {

class Task {
 public:
  virtual constexpr void run() = 0;

 protected:
  constexpr Task() = default;
  constexpr Task(const Task&) = default;
  constexpr Task& operator=(const Task&) = default;
  constexpr ~Task() = default;
};

/// See threads.hpp for one that uses std::thread.
class Executor {
 public:
  /// Runs both tasks, in any order or at once, and returns when both have ended.
  virtual constexpr void run_both(Task& first, Task& second) = 0;

 protected:
  constexpr Executor() = default;
  constexpr Executor(const Executor&) = default;
  constexpr Executor& operator=(const Executor&) = default;
  constexpr ~Executor() = default;
};

namespace detail {

/// A Task that calls a lambda.
template <class Function>
class TaskOf final : public Task {
 public:
  constexpr explicit TaskOf(Function function) : function_(function) {}
  constexpr void run() override { function_(); }

 private:
  Function function_;
};

}  // namespace detail
}  // namespace hintsynth
