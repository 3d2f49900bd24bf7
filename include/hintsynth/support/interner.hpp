// A flat hash table that numbers its keys, and a map made of one.
#pragma once

#include <concepts>
#include <cstdint>

#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

constexpr std::uint32_t mix(std::uint32_t hash, std::uint32_t value) {
  const std::uint64_t wide = ((std::uint64_t{hash} << 32U) | value) * 0x9E3779B97F4A7C15ULL;
  return static_cast<std::uint32_t>(wide >> 32U) ^ static_cast<std::uint32_t>(wide >> 11U);
}

/// Hashes an integer, a Text, a BitSet, anything with `hash()`, or a List of those.
template <class Key>
constexpr std::uint32_t hash_of(const Key& key) {
  if constexpr (std::integral<Key>) {
    const auto wide = static_cast<std::uint64_t>(key);
    return mix(static_cast<std::uint32_t>(wide >> 32U), static_cast<std::uint32_t>(wide));
  } else if constexpr (requires { key.hash(); }) {
    return key.hash();
  } else if constexpr (std::same_as<Key, BitSet>) {
    return hash_of(key.words());
  } else if constexpr (std::same_as<Key, Text>) {
    std::uint32_t hash = 1;
    for (const char byte : key.view()) {
      hash = mix(hash, static_cast<unsigned char>(byte));
    }
    return hash;
  } else {
    std::uint32_t hash = 1;
    for (const auto& item : key) {
      if constexpr (std::same_as<typename Key::value_type, Index>) {
        hash = mix(hash, item);
      } else {
        hash = mix(hash, hash_of(item));
      }
    }
    return hash;
  }
}

/// Two indices as one key.
constexpr std::uint64_t pair_key(Index first, Index second) {
  return (std::uint64_t{first} << 32U) | second;
}
constexpr Index first_of(std::uint64_t key) { return static_cast<Index>(key >> 32U); }
constexpr Index second_of(std::uint64_t key) { return static_cast<Index>(key); }

/// Gives each distinct key the next number, so no result depends on the hash function.
template <class Key>
class Interner {
 public:
  /// The number of `key`. It is `size() - 1` afterwards if the key is new.
  constexpr Index intern(Key key) {
    if (2 * keys_.size() >= slots_.size()) {
      grow();
    }
    const std::uint32_t hash = hash_of(key);
    Index& slot = slots_[locate(key, hash)];
    if (slot == none) {
      slot = keys_.size();
      keys_.push_back(static_cast<Key&&>(key));
      hashes_.push_back(hash);
    }
    return slot;
  }
  /// The number of `key`, or `none`.
  [[nodiscard]] constexpr Index find(const Key& key) const {
    return slots_.empty() ? none : slots_[locate(key, hash_of(key))];
  }
  /// The reference lasts until the next `intern`.
  constexpr const Key& operator[](Index number) const { return keys_[number]; }
  [[nodiscard]] constexpr Index size() const { return keys_.size(); }

 private:
  [[nodiscard]] constexpr Index locate(const Key& key, std::uint32_t hash) const {
    const Index mask = slots_.size() - 1;
    for (Index at = hash & mask;; at = (at + 1) & mask) {
      const Index number = slots_[at];
      if (number == none || (hashes_[number] == hash && keys_[number] == key)) {
        return at;
      }
    }
  }
  constexpr void grow() {
    slots_ = List<Index>(slots_.empty() ? 8 : 4 * slots_.size(), none);
    const Index mask = slots_.size() - 1;
    for (Index number = 0; number < keys_.size(); ++number) {
      Index at = hashes_[number] & mask;
      while (slots_[at] != none) {
        at = (at + 1) & mask;
      }
      slots_[at] = number;
    }
  }

  List<Key> keys_;
  List<std::uint32_t> hashes_;
  List<Index> slots_;  // Open addressing; a power of two long, at most half full.
};

/// The results of a function, which may call itself.
template <class Key, class Value>
class Memo {
 public:
  /// What is known for `key`; or else what `compute` gives, which is known from then on.
  template <class Compute>
  constexpr Value operator()(const Key& key, Compute compute) {
    if (const Index known = keys_.find(key); known != none) {
      return values_[known];
    }
    Value value = compute();
    keys_.intern(key);
    values_.push_back(value);
    return value;
  }

 private:
  Interner<Key> keys_;
  List<Value> values_;
};

}  // namespace hintsynth::detail
