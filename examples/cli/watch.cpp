#include "watch.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdlib>
#include <limits>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "heap.hpp"
#include "system.hpp"

namespace hintsynth::cli {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr std::string_view out_of_time = "the time limit was reached; --timeout sets it";

std::atomic<bool> interrupted = false;
double program_ends = never;
std::recursive_mutex output_mutex;
LastWords last_words;             // Guarded by output_mutex.
LastReport last_report;           // Likewise.
std::mutex temporary_file_mutex;  // Held while one exists.
std::atomic<bool> writing_to_pipe = false;
std::atomic<bool> time_noted = false;
std::atomic<Phase> last_phase = Phase::translating;
std::atomic<std::uint64_t> most_work = 0;

void end_at_once(int /*signal*/) { std::_Exit(static_cast<int>(Exit::unknown)); }

void on_interrupt(int /*signal*/) {
  interrupted = true;
  std::signal(SIGINT, end_at_once);
}

using Handler = void (*)(int);

// Returns the earlier handler. A shell has its background jobs ignore Ctrl-C, and that stays so.
Handler handle_interrupt(Handler handler) {
  const Handler earlier = std::signal(SIGINT, handler);
  if (earlier == SIG_IGN) {
    std::signal(SIGINT, SIG_IGN);
  }
  return earlier;
}

double timeout_of(const Arguments& arguments) { return arguments.number("--timeout", never); }

Text progress_line(Phase phase, double seconds) {
  return Text(phase_name(phase)) + ": " + decimal(static_cast<std::uint64_t>(seconds)) + " s, " +
         decimal(heap_size() >> 20U) + " MB (Ctrl-C stops)";
}

// A result that is being written may finish, but no reader may keep the program waiting.
[[noreturn]] void end_at_deadline() {
  while (!writing_to_pipe && !is_stalled(stdout) && !is_stalled(stderr)) {
    if (const std::unique_lock lock(output_mutex, std::try_to_lock); lock.owns_lock()) {
      give_up_now(out_of_time);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  const std::lock_guard to_the_end(temporary_file_mutex);
  if (!is_stalled(stderr)) {
    note_stop(out_of_time);
  }
  std::_Exit(static_cast<int>(Exit::unknown));
}

}  // namespace

std::string_view phase_name(Phase phase) {
  constexpr std::array names{"translating", "solving", "learning", "verifying"};
  return names.at(static_cast<std::size_t>(phase));
}

Watch::Watch(const Arguments& arguments)
    : limits_{arguments.count("--work", unlimited), memory_limit(arguments)},
      started_(seconds_now()),
      ends_(program_ends != never ? program_ends : started_ + timeout_of(arguments)),
      next_line_(wants_progress() ? 4 : none),
      outer_handler_(handle_interrupt(on_interrupt)) {}

Watch::~Watch() {
  std::signal(SIGINT, outer_handler_);
  if (outer_handler_ != on_interrupt) {
    interrupted = false;
  }
  show_progress("");
}

bool Watch::proceed(const Progress& progress) {
  const double now = seconds_now();
  last_phase = progress.phase;
  most_work = std::max<std::uint64_t>(most_work, progress.work);
  const auto quarters = static_cast<Index>(4 * (now - started_));
  if (Index due = next_line_;
      quarters >= due && next_line_.compare_exchange_strong(due, quarters + 1)) {
    show_progress(progress_line(progress.phase, now - started_));
  }
  return now < ends_ && !interrupted;
}

bool Watch::has_used(double share) const {
  return seconds_now() - started_ > share * (ends_ - started_);
}

Text Watch::reason(Stop stop) const {
  switch (stop) {
    case Stop::work: return "the work limit was reached; --work sets it";
    case Stop::memory:
      return Text("more than ") + decimal(limits_.memory >> 20U) +
             " MB of memory are needed; --memory sets the limit";
    case Stop::cancelled: return interrupted ? "interrupted" : out_of_time;
    default: return "the search ended with neither a controller nor a proof that there is none";
  }
}

void Watch::require(const Budget& budget) const {
  if (budget.stopped()) {
    throw Exhausted{reason(budget.reason()), budget.reason()};
  }
}

struct Deadline::Timer {
  std::mutex mutex;
  std::condition_variable dismissal;
  bool dismissed = false;
  std::thread thread;

  void wait(double seconds) {
    std::unique_lock lock(mutex);
    if (!dismissal.wait_for(lock, std::chrono::duration<double>(seconds),
                            [this] { return dismissed; })) {
      end_at_deadline();
    }
  }
};

Deadline::Deadline(const Arguments& arguments) {
  const double seconds = timeout_of(arguments);
  if (seconds == never) {
    return;
  }
  program_ends = seconds_now() + seconds;
  timer_ = std::make_unique<Timer>();
  try {
    // The margin lets a Watch stop the run first, with statistics.
    timer_->thread = std::thread(&Timer::wait, timer_.get(), 1.04 * seconds);
  } catch (const std::system_error&) {
    timer_.reset();  // The Watch alone must do.
  }
}

Deadline::~Deadline() {
  if (timer_ != nullptr) {
    {
      const std::lock_guard lock(timer_->mutex);
      timer_->dismissed = true;
    }
    timer_->dismissal.notify_one();
    timer_->thread.join();
  }
}

void set_last_words(LastWords words) {
  const Uninterrupted guard;
  last_words = words;
}

void set_last_report(LastReport report) {
  const Uninterrupted guard;
  last_report = std::move(report);
}

void note_stop(std::string_view reason) {
  if (reason != out_of_time || !time_noted.exchange(true)) {
    note(reason);
  }
}

Exit give_up(std::string_view reason, Stop stop) {
  const Uninterrupted guard;
  limit_heap(unlimited / 2);
  try {
    print(last_words.say_unknown ? "UNKNOWN\n" : "");
  } catch (const Failure& failure) {
    report(Severity::error, failure.diagnostic);
  }
  last_words.say_unknown = false;
  note_stop(reason);
  if (const LastReport last = std::exchange(last_report, nullptr); last != nullptr) {
    last(stop, {last_phase, most_work});
  }
  return last_words.exit;
}

void give_up_now(std::string_view reason) {
  const Uninterrupted to_the_end;
  std::_Exit(
      static_cast<int>(give_up(reason, reason == out_of_memory ? Stop::memory : Stop::cancelled)));
}

Killable::Killable() : outer_handler_(handle_interrupt(end_at_once)) {
  if (interrupted) {
    end_at_once(SIGINT);
  }
}

Killable::~Killable() { std::signal(SIGINT, outer_handler_); }

Uninterrupted::Uninterrupted() { output_mutex.lock(); }

Uninterrupted::~Uninterrupted() { output_mutex.unlock(); }

int replace_file_in_time(const char* path, std::string_view bytes) {
  if (!is_special_file(path)) {
    const std::lock_guard lock(temporary_file_mutex);
    return replace_file(path, bytes);
  }
  writing_to_pipe = true;
  const int error = replace_file(path, bytes);
  writing_to_pipe = false;
  return error;
}

std::uint64_t memory_limit(const Arguments& arguments) {
  return arguments.count("--memory", Limits{}.memory >> 20U, 1'000'000'000) << 20U;
}

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace hintsynth::cli
