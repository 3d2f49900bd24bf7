// Shows that a program has no run which keeps some assumptions and which a monitor accepts.
// An adviser finds the certificates for that, and is not trusted.
#pragma once

#include <concepts>
#include <cstdint>
#include <utility>

#include "hintsynth/verify/graph.hpp"

namespace hintsynth::detail::proof {

/// The runs that a certificate has not ruled out. They go down `layers` to one of the steps `last`,
/// which ends in `rest.states`. If they are endless, they then keep to `rest`.
struct Doubt {
  List<Function> layers{};
  Function last{};
  Region rest{};

  [[nodiscard]] constexpr bool is_endless() const { return !rest.moves.is_false(); }
};

/// How hard a proof is tried: with the latches that its monitor reads, with all that those depend
/// on, or with ever finer certificates.
enum class Effort : std::uint8_t { local, plain, refined };

/// See Lemmas for `likely_counters`. `stalls` are steps that no run is likely to keep to forever,
/// or false. After `begin`, each `certificate` is for that monitor. `refine` gives Answer::yes if
/// the next one will be better, and Answer::no if one of the doubtful runs is real.
template <class A>
concept Adviser = std::constructible_from<A, ClosedLoop&> &&
    requires(A adviser, const Monitor& monitor, const Region& known, RunGraph& graph,
             const Doubt& doubt) {
  { adviser.likely_counters(known.moves, Integer{}) } -> std::same_as<List<Index>>;
  adviser.begin(monitor, known);
  { adviser.stalls() } -> std::same_as<Function>;
  { adviser.certificate(monitor, Effort::local) } -> std::same_as<Certificate>;
  { adviser.refine(graph, monitor, doubt) } -> std::same_as<Answer>;
};

template <Adviser A>
class Checker final : Lemmas {
 public:
  /// See ClosedLoop for `slice`. `program`, `formulas` and `budget` must outlive this.
  constexpr Checker(const Program& program, const List<Index>& slice, Formulas& formulas,
                    Budget& budget)
      : model_(budget),
        loop_(model_, program, slice),
        past_(loop_, formulas, *this),
        adviser_(loop_) {}

  /// Whether `goal` holds on each run on which all of `assumed` do.
  constexpr Answer keeps(const List<Formula>& assumed, Formula goal) {
    const Runs runs = keeping(assumed);
    Monitor violation = MonitorMaker(past_)({goal}, false);
    if (!violation.lasts.is_false() && follows_from_progress(violation, assumed)) {
      return Answer::yes;
    }
    const Answer found = has_no_run(violation, runs);
    if (found != Answer::no || assumed.empty()) {
      return found;
    }
    // `viable` is coarse, so the run that was found may be doomed to break an assumption later.
    violation.finishes = {};
    violation.lasts = model_.bdds.constant(true);
    return has_no_run(violation, runs) == Answer::yes ? Answer::yes : found;
  }

  constexpr Answer follows(const List<Formula>& assumed, const Hint& hint) {
    const Runs runs = keeping(assumed);
    return has_no_run(MonitorMaker(past_).against(hint), runs);
  }

  /// Whether `condition` holds for just the settings for which `formula` does.
  constexpr Answer is_alike(Wire condition, Formula formula) {
    const Function all = model_.bdds.constant(true);
    const Function wanted = past_.holds(formula);
    return has_no_run({all, {}, wanted ^ loop_.holds(condition)}, {{all}, {all, all}, all});
  }

 private:
  // The runs of the program that keep some assumptions.
  struct Runs {
    Monitor monitor{};
    Region reached{};
    Function viable{};  // Of those states, the ones from which the assumptions can be kept.
  };

  constexpr List<Index> likely_counters(const Function& event, Integer most) override {
    return adviser_.likely_counters(event, most);
  }

  constexpr bool never_happens(const Function& steps) override {
    return has_no_run({model_.bdds.constant(true), {}, steps}, keeping({}), Effort::plain) ==
           Answer::yes;
  }

  constexpr Runs keeping(const List<Formula>& assumed) {
    return runs_(assumed, [&] {
      const Function all = model_.bdds.constant(true);
      Runs runs{MonitorMaker(past_)(assumed, true), {all, all}, all};
      adviser_.begin(runs.monitor, {});
      const Certificate certificate = adviser_.certificate(runs.monitor, Effort::plain);
      runs.reached.states = RunGraph(model_, certificate, runs.monitor, runs.reached).reachable();
      runs.reached.moves = within(runs.reached.states, model_.equations());
      if (!runs.monitor.kept.is_true() || !runs.monitor.recurring.empty()) {
        RunGraph graph(model_, certificate, runs.monitor, runs.reached);
        const Function lasting = graph.recurrence(all).states;
        runs.viable = graph.approaches(all, lasting, graph.whole()).back();
      }
      return runs;
    });
  }

  // A round robin needs the assumptions for one lemma: that it does not stall. Each of its goals
  // then follows from that, and from a few latches.
  constexpr bool follows_from_progress(Monitor violation, const List<Formula>& assumed) {
    Runs runs = keeping(assumed);
    const Function all = model_.bdds.constant(true);
    const Function progress = progress_(assumed, [&] {
      const Function stalls = adviser_.stalls();
      return !stalls.is_false() && has_no_run({all, {}, {}, stalls}, runs) == Answer::yes ? !stalls
                                                                                          : all;
    });
    runs.monitor.recurring = {progress};
    return !progress.is_true() &&
           has_no_run(std::move(violation), runs, Effort::local) == Answer::yes;
  }

  constexpr Answer has_no_run(Monitor monitor, const Runs& runs, Effort effort = Effort::refined) {
    monitor.kept &= runs.monitor.kept;
    monitor.recurring.append(runs.monitor.recurring);
    adviser_.begin(monitor, runs.reached);
    while (model_.budget().spend()) {
      RunGraph graph(model_, adviser_.certificate(monitor, effort), monitor, runs.reached);
      Doubt doubt{{}, graph.last_steps(), {runs.viable}};
      doubt.layers = graph.approaches(doubt.last, runs.viable, graph.whole(), graph.initial());
      if (!doubt.layers.back().meets(graph.initial()) && !monitor.lasts.is_false()) {
        doubt = {{}, model_.bdds.constant(true), graph.recurrence(monitor.lasts)};
        doubt.layers =
            graph.approaches(doubt.last, doubt.rest.states, graph.whole(), graph.initial());
      }
      if (!doubt.layers.back().meets(graph.initial())) {
        return model_.budget().stopped() ? Answer::unknown : Answer::yes;
      }
      const Answer helps =
          effort == Effort::refined ? adviser_.refine(graph, monitor, doubt) : Answer::unknown;
      if (helps != Answer::yes) {
        return monitor.is_exact && runs.monitor.is_exact ? helps : Answer::unknown;
      }
    }
    return Answer::unknown;
  }

  Model model_;
  ClosedLoop loop_;
  Past past_;
  A adviser_;
  Memo<List<Formula>, Runs> runs_;
  Memo<List<Formula>, Function> progress_;  // It recurs on those runs; true if there is no lemma.
};

}  // namespace hintsynth::detail::proof
