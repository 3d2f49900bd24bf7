// Short conditions that tell some steps of a program from others, in the words of its rules.
#pragma once

#include <utility>

#include "hintsynth/controller/modes.hpp"
#include "hintsynth/explain/reached_steps.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

class ConditionFinder {
 public:
  /// Its conditions are made of `tests`, the later ones if it can choose. It adds gates to `logic`.
  constexpr ConditionFinder(Logic& logic, ReachedSteps& steps, List<Wire> tests)
      : logic_(logic),
        bdds_(steps.bdds()),
        tests_(std::move(tests)),
        truths_(mapped(tests_, [&](Wire test) { return steps.holds(test); })) {}

  [[nodiscard]] constexpr const List<Function>& truths() const { return truths_; }

  /// Gives `move` a condition that holds on `on` and fails on `off`. Returns how many tests it has,
  /// or `none` if there is no short one.
  constexpr Index separate(ModeMove& move, const Function& on, const Function& off) {
    Index fewest = most_tests;
    for (const bool unless : {false, true}) {
      const List<Product> products = covering(unless ? off : on, unless ? on : off, fewest);
      // A negated list is harder to read, so it must be much shorter.
      const Index tests = total_of(products, [](const Product& one) { return one.tests.size(); }) *
                          (unless ? 2 : 1);
      if (!products.empty() && tests < fewest) {
        fewest = tests;
        move.unless = unless;
        move.cases = joined(products);
      }
    }
    return fewest == most_tests ? none : fewest;
  }

 private:
  static constexpr Index most_tests = 300;

  struct Product {
    List<Wire> tests{};
    Function steps{};
  };

  // Products that differ in one test become one case: `a & (b | c)`.
  constexpr List<Wire> joined(const List<Product>& products) {
    List<List<Wire>> cases;
    for (const Product& product : products) {
      const auto only_in = [](List<Wire> one, const List<Wire>& other) {
        one.erase_if([&](Wire test) { return other.contains(test); });
        return one;
      };
      bool is_joined = false;
      for (List<Wire>& known : cases) {
        const List<Wire> its = only_in(known, product.tests);
        const List<Wire> own = only_in(product.tests, known);
        if (!is_joined && its.size() == 1 && own.size() == 1 && known.size() > 1) {
          known[known.find(its[0])] = logic_.either(its[0], own[0]);
          is_joined = true;
        }
      }
      if (!is_joined) {
        cases.push_back(product.tests);
      }
    }
    return mapped(cases, [&](const List<Wire>& tests) { return logic_.all(tests); });
  }

  // The tests as they are in `step`, less each that is not needed to keep out `off`.
  constexpr Product product_around(const BitSet& step, const Function& off) {
    const Index count = tests_.size();
    List<Function> from(count + 1, bdds_.constant(true));  // The conjunction from each test on.
    const auto fails = [&](Index at) { return !bdds_.evaluate(truths_[at], step); };
    for (Index at = count; at-- > 0;) {
      from[at] = from[at + 1] & (truths_[at] ^ bdds_.constant(fails(at)));
    }
    Product product{{}, bdds_.constant(!from[0].meets(off))};
    Function rest = off;
    for (Index at = 0; at < count && !product.steps.is_false(); ++at) {
      if (from[at + 1].meets(rest)) {
        product.tests.push_back(fails(at) ? !tests_[at] : tests_[at]);
        product.steps &= truths_[at] ^ bdds_.constant(fails(at));
        rest &= product.steps;
      }
    }
    return product;
  }

  // Products of which none can be left out, shortest first. Empty if they need over `most` tests.
  constexpr List<Product> covering(const Function& on, const Function& off, Index most) {
    List<Product> products;
    Index tests = 0;
    for (Function rest = on; !rest.is_false(); rest &= !products.back().steps) {
      products.push_back(product_around(bdds_.pick(rest), off));
      tests += products.back().tests.size() + 1;
      if (tests > 2 * most + 2 || !products.back().steps.meets(rest)) {
        return {};
      }
    }
    sort(products, [](const Product& left, const Product& right) {
      const auto rank = [](const List<Wire>& own) {
        return pair_key(own.size(), own.empty() ? 0 : own.back().id);
      };
      return rank(left.tests) < rank(right.tests);
    });
    for (Index at = products.size(); at-- > 0;) {
      Function only = on & products[at].steps;
      for (Index other = 0; other < products.size(); ++other) {
        if (other != at) {
          only &= !products[other].steps;
        }
      }
      products[at].steps &= bdds_.constant(!only.is_false());
    }
    products.erase_if([](const Product& one) { return one.steps.is_false(); });
    return products;
  }

  Logic& logic_;
  BddManager& bdds_;
  List<Wire> tests_;
  List<Function> truths_;  // By test.
};

}  // namespace hintsynth::detail
