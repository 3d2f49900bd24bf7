// A strategy behind virtual functions, so that the engines are compiled once for all strategies.
#pragma once

#include <concepts>
#include <cstdint>

#include "hintsynth/learn/complete.hpp"
#include "hintsynth/learn/generalize.hpp"
#include "hintsynth/learn/natural.hpp"
#include "hintsynth/learn/paper.hpp"

namespace hintsynth::detail {

class Learner {
 public:
  struct Traits {
    bool is_default = false;  ///< No one asked for it, so the symbolic engine's may stand in.
    bool is_builtin = false;  ///< It does not look signals up by name or number.
    bool proposes = false;
  };

  virtual constexpr Draft merge(Game& game, Observer* observer) const = 0;
  /// No state if the strategy has nothing to propose.
  [[nodiscard]] virtual constexpr List<List<Edge>> propose(const Draft& merged) const = 0;
  virtual constexpr void fill_holes(Draft& draft, Observer* observer) const = 0;
  [[nodiscard]] virtual constexpr Traits traits() const = 0;

 protected:
  constexpr Learner() = default;
  constexpr Learner(const Learner&) = default;
  constexpr Learner& operator=(const Learner&) = default;
};

template <Strategy S>
class LearnerOf final : public Learner {
 public:
  /// The strategy must outlive this.
  constexpr explicit LearnerOf(const S& strategy) : strategy_(strategy) {}

  constexpr Draft merge(Game& game, Observer* observer) const override {
    return generalize(game, strategy_, observer);
  }
  [[nodiscard]] constexpr List<List<Edge>> propose(const Draft& merged) const override {
    if constexpr (ProposingStrategy<S>) {
      return strategy_.propose(merged);
    } else {
      return {};
    }
  }
  constexpr void fill_holes(Draft& draft, Observer* observer) const override {
    complete(draft, strategy_, observer);
  }
  [[nodiscard]] constexpr Traits traits() const override {
    constexpr bool is_default = std::same_as<S, Natural>;
    return {is_default, is_default || std::same_as<S, Paper>, ProposingStrategy<S>};
  }

 private:
  const S& strategy_;
};

}  // namespace hintsynth::detail
