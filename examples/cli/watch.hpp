// Time limits, Ctrl-C and the progress line.
#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "arguments.hpp"
#include "console.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth::cli {

/// Thrown to end the run with Exit::unknown.
struct Exhausted {
  Text reason;
  Stop stop = Stop::no;
};

/// Supervises one computation. While it exists, Ctrl-C cancels the computation instead of ending
/// the program; a second Ctrl-C does end it.
class Watch final : public Supervisor {
 public:
  /// --timeout counts from the start of the Deadline if there is one, and otherwise from now.
  explicit Watch(const Arguments& arguments);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

  bool proceed(const Progress& progress) override;

  /// Whether this share of --timeout has passed.
  [[nodiscard]] bool has_used(double share) const;
  /// --memory and --work.
  [[nodiscard]] Limits limits() const { return limits_; }
  /// A budget with those limits, supervised by this object.
  Budget budget() { return Budget(limits_, this); }
  /// Why there is no answer, in words.
  [[nodiscard]] Text reason(Stop stop) const;
  /// Throws Exhausted if `budget` has stopped.
  void require(const Budget& budget) const;

 private:
  Limits limits_;
  double started_;
  double ends_;
  std::atomic<Index> next_line_;  // In quarters of a second since the start.
  void (*outer_handler_)(int);
};

/// Ends the program soon after --timeout, wherever it is: the phases that never consult a Watch
/// must stop too.
class Deadline {
 public:
  explicit Deadline(const Arguments& arguments);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

 private:
  struct Timer;
  std::unique_ptr<Timer> timer_;
};

/// What to do if the Deadline passes, or memory runs out, before the next call.
struct LastWords {
  Exit exit = Exit::unknown;
  bool say_unknown = false;  ///< Print the status line.
};
void set_last_words(LastWords words);
/// More last words, such as statistics. It is told which limit struck, and the latest progress.
using LastReport = std::function<void(Stop, const Progress&)>;
void set_last_report(LastReport report);
/// Says why there is no answer. The Watch and the Deadline both see time run out, but it is said
/// only once.
void note_stop(std::string_view reason);
/// Prints the last words and `reason`, and returns the exit code.
Exit give_up(std::string_view reason, Stop stop);
/// The same, but ends the program from any thread.
[[noreturn]] void give_up_now(std::string_view reason);

inline constexpr std::string_view out_of_memory = "memory ran out; --memory sets the limit";

/// Lets Ctrl-C end the program at once, with Exit::unknown. No Watch is consulted while it waits
/// for input.
class Killable {
 public:
  Killable();
  Killable(const Killable&) = delete;
  Killable& operator=(const Killable&) = delete;
  ~Killable();

 private:
  void (*outer_handler_)(int);
};

/// Holds the Deadline off, so that a result is written whole, unless its reader has stalled.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

/// `replace_file`, which the Deadline cuts short only if it waits on a pipe or a device.
int replace_file_in_time(const char* path, std::string_view bytes);

std::string_view phase_name(Phase phase);
/// --memory in bytes.
std::uint64_t memory_limit(const Arguments& arguments);
/// On a clock that never goes back.
double seconds_now();

}  // namespace hintsynth::cli
