// match/ finds out which thing of one version is which of the other. The surest evidence goes first, such as a name
// that only one thing has, and each later step sees only what is still unpaired. Steps hash their evidence or search a
// tree, so that none has to hold everything against everything.
#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/fingerprint.hpp"

namespace rigcheck::diffing {

/// Mixes more evidence into a fingerprint. The order matters.
[[nodiscard]] inline Fingerprint with(Fingerprint print, Fingerprint more) {
  return mixed_bits(std::rotl(print, 23) + mixed_bits(more + 1));
}
[[nodiscard]] Fingerprint print_of_text(std::string_view text);
/// Numbers that round to the same multiple of `step` have the same fingerprint.
[[nodiscard]] inline Fingerprint print_of_number(double number, double step) {
  return std::bit_cast<Fingerprint>(std::round(number / step) + 0.0);
}

/// A key says what a thing is. A thing with no key is not paired.
using Key = std::optional<Fingerprint>;
using KeyOf = std::function<Key(std::size_t)>;

[[nodiscard]] inline Key key_of_name(std::string_view name) {
  return name.empty() ? Key() : print_of_text(name);
}

/// Pairs the items of two lists, each with at most one.
class Pairs {
 public:
  Pairs(std::size_t before, std::size_t after) : after_of_(before), before_of_(after) {}

  [[nodiscard]] std::optional<std::size_t> after_of(std::size_t before) const { return after_of_[before]; }
  [[nodiscard]] std::optional<std::size_t> before_of(std::size_t after) const { return before_of_[after]; }
  /// Lists the items that have no partner yet.
  [[nodiscard]] std::vector<std::size_t> free_before() const;
  [[nodiscard]] std::vector<std::size_t> free_after() const;

  /// Gives false, and does nothing, if either has a partner already.
  bool add(std::size_t before, std::size_t after);
  /// Pairs the free items whose key only one free item has on each side.
  void add_unique(const KeyOf& before, const KeyOf& after);
  /// Pairs the free items that have equal keys, first with first.
  void add_in_order(const KeyOf& before, const KeyOf& after);
  /// Does the same for some of the items, in the order that is given.
  void add_in_order(const KeyOf& before, const KeyOf& after, std::span<const std::size_t> some_before,
                    std::span<const std::size_t> some_after);

 private:
  std::vector<std::optional<std::size_t>> after_of_;
  std::vector<std::optional<std::size_t>> before_of_;
};

}  // namespace rigcheck::diffing
