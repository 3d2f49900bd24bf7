// A Program that the compiler knows becomes straight code, and its instructions take no flash.
#pragma once

#include "hintsynth/runtime/program.hpp"

// Without optimisation, straight code would take ten times the flash of the interpreter.
#if !defined(HINTSYNTH_UNROLL) && defined(__OPTIMIZE__)
#define HINTSYNTH_UNROLL 1
#elif !defined(HINTSYNTH_UNROLL)
#define HINTSYNTH_UNROLL 0
#endif

namespace hintsynth::runtime {
namespace detail {

/// `Count` more variables of type `Word`.
template <class Base, class Word, size_t Count>
struct Slots : Base {
  Word words[Count] = {};
  using Base::slot;
  constexpr Word& slot(Word /*type*/, size_t at) { return words[at]; }
};
template <class Base, class Word>
struct Slots<Base, Word, 0> : Base {};
struct NoSlots {
  void slot();
};

template <class Object>
Object copy_of(const Object&);

/// For each Operation: whether it makes a cell, wire, term or result, and then which of the first
/// three each operand names.
inline constexpr char signatures[][5] = {"c",   "c",   "wc",  "wc",  "wc",   "wcc", "wwww", "rw",
                                         "rwc", "rwc", "rwc", "c",   "-",    "c",   "-w",   "rwt",
                                         "wtt", "wtt", "t",   "tc",  "twtt", "ttt", "ttt",  "ttt",
                                         "ttt", "ttt", "ttt", "ttt", "ttt",  "-wt"};

/// The bytes in the variable that an instruction loads, or 0 if it loads none.
template <class Instruction>
constexpr size_t variable_size(const Instruction& next) {
  const bool loads =
      next.kind() == Operation::load_register || next.kind() == Operation::load_setting;
  return !loads ? 0 : next.b <= 8 ? 1 : next.b <= 16 ? 2 : 4;
}

/// How the first `Size` instructions of a program hang together.
template <size_t Size>
struct Links {
  struct Link {
    size_t from[3] = {};  ///< The instructions that make its operands.
    size_t rule = 0;      ///< The last one before it that may set the result.
    size_t slot = 0;      ///< Of its variable, among the state's of that size.
    size_t kept = 0;      ///< From 1, if it is worked out in its turn, and not where it matters.
    size_t uses = 0;
    size_t needed = 0;          ///< The last turn in which it is used.
    size_t overwritten = Size;  ///< For a register, the turn in which it is.
    bool is_raw = false;        ///< It need not limit the register that it reads to its range.
  };
  Link of[Size] = {};
  size_t kept = 0;
  size_t variables[5] = {};  ///< How many variables there are, by size in bytes.

  template <class Instruction>
  constexpr explicit Links(const Instruction* code) {
    link(code);
    for (size_t at = Size, store = Size + 1; at-- != 0;) {
      const Operation op = code[at].kind();
      const char* signature = signatures[code[at].operation];
      Link& own = of[at];
      const bool is_shared = own.uses > 1 && (op == Operation::choose ||
                                              (op >= Operation::select && op != Operation::wake));
      if (is_shared || op == Operation::store_output || own.needed > own.overwritten) {
        own.kept = ++kept;
      }
      const size_t turn = own.kept != 0 || signature[0] == '-' ? at : own.needed;
      const auto need = [turn](Link& other) {
        ++other.uses;
        other.needed = other.needed < turn ? turn : other.needed;
      };
      for (size_t n = 0; signature[n + 1] != 0; ++n) {
        need(of[own.from[n]]);
      }
      store = op == Operation::store_output || op == Operation::store_register ? at : store;
      if (store == at || (signature[0] == 'r' && code[at].a != 1)) {
        need(of[own.rule]);
      }
      own.is_raw = op == Operation::increment ||
                   (op == Operation::copy && of[own.from[1]].overwritten == store) ||
                   (op == Operation::at_least && code[at].b <= code[own.from[0]].c) ||
                   (op == Operation::equals && code[at].b < code[own.from[0]].c);
    }
    // Padding would be memory that Protected compares and nothing sets.
    const size_t alignment = variables[4] != 0 ? 4 : variables[2] != 0 ? 2 : 1;
    while ((2 * variables[2] + variables[1]) % alignment != 0 ||
           variables[4] + variables[2] + variables[1] == 0) {
      ++variables[1];
    }
  }

 private:
  template <class Instruction>
  constexpr void link(const Instruction* code) {
    size_t made[3][Size + 1] = {{}, {Size - 1}};  // For a constant wire, any that is no load.
    size_t counts[3] = {0, 1, 0};
    const auto sort_of = [](char letter) { return letter == 'c' ? 0 : letter == 'w' ? 1 : 2; };
    for (size_t at = 0, rule = 0, stores = 0, reloads = 0; at != Size; ++at) {
      const Instruction& next = code[at];
      const char* signature = signatures[next.operation];
      for (size_t n = 0; signature[n + 1] != 0; ++n) {
        const auto number = static_cast<size_t>(n == 0 ? next.a : n == 1 ? next.b : next.c);
        const int sort = sort_of(signature[n + 1]);
        of[at].from[n] = made[sort][sort == 1 ? number / 2 : number];
      }
      of[at].rule = rule;
      if (signature[0] == 'r') {
        rule = at;
      } else if (const int sort = sort_of(signature[0]); signature[0] != '-') {
        made[sort][counts[sort]++] = at;
      }
      // The first instructions load the registers. They are stored, and loaded anew, in that order.
      if (next.kind() == Operation::store_register) {
        of[stores].overwritten = at;
        of[at].slot = of[stores++].slot;
      } else if (next.kind() == Operation::load_register && stores != 0) {
        of[at].slot = of[reloads++].slot;
      } else if (variable_size(next) != 0) {
        of[at].slot = variables[variable_size(next)]++;
      }
    }
  }
};

}  // namespace detail

/// The most instructions in a step that is worth unrolling. A longer one is slow to compile.
inline constexpr size_t most_unrolled = 256;

// Clang flattens only the calls that a function itself makes.
#if defined(__clang__) && HINTSYNTH_UNROLL
#pragma clang attribute push(__attribute__((flatten)), apply_to = function)
#endif

/// Steps as the Program `Code` does. Each register and setting has a variable of its own, which
/// takes less flash than packing them.
template <const auto& Code>
struct Unrolled {
  using Source = decltype(detail::copy_of(Code));
  using Packed = typename Source::State;
  static constexpr const auto& code = Code.code;
  static constexpr size_t input_width = Source::input_width;
  static constexpr size_t output_width = Source::output_width;
  static constexpr bool is_tickless = Source::is_tickless;
  template <size_t Size>
  static constexpr detail::Links<Size> links{code};
  static constexpr const auto& variables = links<Source::length>.variables;

  struct State : detail::Slots<detail::Slots<detail::Slots<detail::NoSlots, uint32_t, variables[4]>,
                                             uint16_t, variables[2]>,
                               uint8_t, variables[1]> {};

  static constexpr void flip_settings(Packed& packed) {
    constexpr Packed defaults = [] {
      Packed zero{};
      Code.flip_settings(zero);
      return zero;
    }();
    packed.registers.flip(defaults.registers);
  }

  [[gnu::flatten]] static constexpr bool start_with(Packed packed, State& state) {
    if constexpr (HINTSYNTH_UNROLL) {
      Pass<Purpose::configure, decltype(packed.registers), bool> pass{state, packed.registers};
      pass.template run<>();
      return pass.is_valid;
    } else {
      const bool is_valid = Code.start_with(packed, packed);
      exchange(state, packed);
      return is_valid;
    }
  }

  template <Purpose For = Purpose::step, class Inputs, class Outputs>
  static constexpr void react(State& state, const Inputs& inputs, Outputs& outputs,
                              uint32_t* ticks = nullptr) {
    if constexpr (HINTSYNTH_UNROLL) {
      Pass<For, Inputs, Outputs> pass{state, inputs, &outputs, ticks};
      pass.template run<>();
    } else {
      Packed packed{};
      exchange(state, packed);
      Code.template react<For>(packed, inputs, outputs, ticks);
      exchange(state, packed);
    }
  }

 private:
  // Swaps the two forms of a state, for the interpreter.
  template <class Word = uint32_t>
  static constexpr void exchange(State& state, Packed& packed) {
    if constexpr (variables[sizeof(Word)] != 0) {
      size_t slot = 0;
      for (size_t at = 0; at != Source::length; ++at) {
        const auto& next = code[at];
        if (detail::variable_size(next) == sizeof(Word)) {
          const auto first = static_cast<size_t>(next.a);
          const auto width = static_cast<size_t>(next.b);
          Word& own = state.slot(Word{}, slot++);
          const uint32_t value =
              next.kind() == Operation::load_register ? detail::least(own, next.c) : own;
          own = static_cast<Word>(packed.registers.read(first, width));
          packed.registers.write(first, width, value);
        }
      }
    }
    if constexpr (sizeof(Word) > 1) {
      exchange<detail::Unsigned<4 * sizeof(Word)>>(state, packed);
    }
  }

  using Term = typename Source::Term;

  template <Purpose For, class Inputs, class Outputs>
  struct Pass {
    static constexpr size_t length =
        For == Purpose::idle ? sizeof code / sizeof *code : Source::length;
    static constexpr const auto& link = links<length>.of;

    State& state;
    const Inputs& inputs;  // For Purpose::configure, the settings.
    Outputs* outputs = nullptr;
    uint32_t* ticks = nullptr;
    Term kept[links<length>.kept + 1] = {};
    bool is_valid = true;

    // Halving keeps the templates shallow.
    template <size_t At = 0, size_t Count = length>
    constexpr void run() {
      constexpr auto next = code[At];
      constexpr Operation op = next.kind();
      if constexpr (Count > 1) {
        run<At, Count / 2>();
        run<At + Count / 2, Count - Count / 2>();
      } else if constexpr (For == Purpose::configure && op >= Operation::store_output &&
                           op <= Operation::require) {
        if constexpr (op == Operation::load_setting) {
          store<At>(inputs.read(next.a, next.b));
        } else if constexpr (op == Operation::require) {
          is_valid = holds<At, 0, next.a>();
        }
      } else if constexpr (link[At].kept != 0) {
        kept[link[At].kept] = static_cast<Term>(fresh<At>());
        if constexpr (op == Operation::store_output && next.b != 0) {
          outputs->write(next.a, next.b, value<At>());
        }
      } else if constexpr (op == Operation::store_register) {
        store<At>(Source::template stored<For>(variable<At>(), fresh<At>(), ticks));
      } else if constexpr (op == Operation::wake) {
        *ticks = holds<At, 0, next.a>() ? detail::least(operand<At, 1>(), *ticks) : *ticks;
      }
    }

    template <size_t At>
    constexpr auto& variable() {
      return state.slot(detail::Unsigned<code[At].b>{}, link[At].slot);
    }
    template <size_t At>
    constexpr void store(uint32_t number) {
      variable<At>() = static_cast<detail::Unsigned<code[At].b>>(number);
    }

    template <size_t At>
    constexpr auto value() {
      if constexpr (link[At].kept != 0) {
        return static_cast<decltype(fresh<At>())>(kept[link[At].kept]);
      } else {
        return fresh<At>();
      }
    }
    template <size_t At, size_t N>
    constexpr auto operand() {
      constexpr size_t from = link[At].from[N];
      if constexpr (code[from].kind() != Operation::load_register || link[At].is_raw) {
        return value<from>();
      } else {
        return detail::least(value<from>(), code[from].c);
      }
    }
    template <size_t At, size_t N, size_t Wire>
    constexpr bool holds() {
      if constexpr (Wire < 2) {
        return Wire == 1;
      } else {
        return operand<At, N>() != (Wire % 2 != 0);
      }
    }

    template <size_t At>
    constexpr auto fresh() {
      constexpr auto next = code[At];
      constexpr Operation op = next.kind();
      if constexpr (op == Operation::load_input) {
        return For == Purpose::configure ? 0 : detail::least(inputs.read(next.a, next.b), next.c);
      } else if constexpr (op == Operation::load_register) {
        return uint32_t{variable<At>()};
      } else if constexpr (op == Operation::load_setting) {
        return detail::least(variable<At>() ^ code[At - 1].b, next.c);
      } else if constexpr (op < Operation::leads) {
        return Source::test(next, operand<At, 0>(), uint32_t{0});
      } else if constexpr (op == Operation::choose) {
        return holds<At, 0, next.a>() ? holds<At, 1, next.b>() : holds<At, 2, next.c>();
      } else if constexpr (op == Operation::leads || op == Operation::term_equals ||
                           op == Operation::term_at_least) {
        return Source::test(next, operand<At, 0>(), operand<At, 1>());
      } else if constexpr (op <= Operation::decrement || op == Operation::compute) {
        if constexpr (next.a != 1) {
          if (!holds<At, 0, next.a>()) {
            return fresh<link[At].rule>();
          }
        }
        if constexpr (op == Operation::set) {
          return uint32_t{next.b};
        } else {
          return Source::counted(next, static_cast<uint32_t>(operand<At, 1>()));
        }
      } else if constexpr (op <= Operation::store_register) {
        return fresh<link[At].rule>();
      } else if constexpr (op == Operation::literal) {
        return Source::literal(next);
      } else if constexpr (op == Operation::cell) {
        return static_cast<Term>(operand<At, 0>());
      } else if constexpr (op == Operation::select) {
        return holds<At, 0, next.a>() ? operand<At, 1>() : operand<At, 2>();
      } else {
        return Source::calculated(next, operand<At, 0>(), operand<At, 1>());
      }
    }
  };
};
#if defined(__clang__) && HINTSYNTH_UNROLL
#pragma clang attribute pop
#endif

namespace detail {

template <class Logic>
inline constexpr size_t unrolled_length = 0;
template <const auto& Code>
inline constexpr size_t unrolled_length<Unrolled<Code>> = HINTSYNTH_UNROLL ? Code.length : 0;

}  // namespace detail
}  // namespace hintsynth::runtime
