#include "ops/diff_rigs/match/pairs.hpp"

#include <unordered_map>

namespace rigcheck::diffing {
namespace {

using Groups = std::unordered_map<Fingerprint, std::vector<std::size_t>>;
using Partners = std::vector<std::optional<std::size_t>>;

std::vector<std::size_t> free_items(const Partners& partners) {
  std::vector<std::size_t> items;
  for (std::size_t i = 0; i < partners.size(); ++i) {
    if (!partners[i]) items.push_back(i);
  }
  return items;
}

Groups grouped(std::span<const std::size_t> items, const Partners& partners, const KeyOf& key_of) {
  Groups groups;
  for (const std::size_t item : items) {
    if (const Key key = partners[item] ? Key() : key_of(item)) groups[*key].push_back(item);
  }
  return groups;
}

}  // namespace

Fingerprint print_of_text(std::string_view text) {
  // This is FNV-1a. The standard hash has only 32 bits on some systems.
  Fingerprint print = 0xCBF29CE484222325;
  for (const char letter : text) print = (print ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
  return print;
}

std::vector<std::size_t> Pairs::free_before() const {
  return free_items(after_of_);
}

std::vector<std::size_t> Pairs::free_after() const {
  return free_items(before_of_);
}

bool Pairs::add(std::size_t before, std::size_t after) {
  if (after_of_[before] || before_of_[after]) return false;
  after_of_[before] = after;
  before_of_[after] = before;
  return true;
}

void Pairs::add_unique(const KeyOf& before, const KeyOf& after) {
  const Groups later = grouped(free_after(), before_of_, after);
  for (const auto& [key, items] : grouped(free_before(), after_of_, before)) {
    const auto found = later.find(key);
    if (found != later.end() && items.size() == 1 && found->second.size() == 1) add(items[0], found->second[0]);
  }
}

void Pairs::add_in_order(const KeyOf& before, const KeyOf& after) {
  add_in_order(before, after, free_before(), free_after());
}

void Pairs::add_in_order(const KeyOf& before, const KeyOf& after, std::span<const std::size_t> some_before,
                         std::span<const std::size_t> some_after) {
  const Groups later = grouped(some_after, before_of_, after);
  for (const auto& [key, items] : grouped(some_before, after_of_, before)) {
    const auto found = later.find(key);
    if (found == later.end()) continue;
    for (std::size_t i = 0; i < std::min(items.size(), found->second.size()); ++i) add(items[i], found->second[i]);
  }
}

}  // namespace rigcheck::diffing
