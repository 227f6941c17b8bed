#include "schema/values.hpp"

#include <algorithm>
#include <unordered_set>

namespace rigcheck {
namespace {

std::size_t hash_of(const Json& value) {
  if (value.IsNumber()) return std::hash<double>()(value.GetDouble());
  if (value.IsString()) return std::hash<std::string_view>()(text_of(value));
  auto hash = static_cast<std::size_t>(value.GetType());
  const JsonRef parts(&value);
  for (std::size_t i = 0; i < parts.size(); ++i) hash = hash * 31 + hash_of(*parts[i].get());
  for (const auto& member : parts.members()) hash += hash_of(member.name) ^ (hash_of(member.value) * 31);
  return hash;
}

}  // namespace

bool same_value(const Json& a, const Json& b) {
  if (a.GetType() != b.GetType()) return false;
  if (a.IsNumber()) return a.GetDouble() == b.GetDouble();
  if (a.IsString()) return same_name(text_of(a), text_of(b));
  if (a.IsArray()) return std::equal(a.Begin(), a.End(), b.Begin(), b.End(), same_value);
  if (!a.IsObject()) return true;
  return a.MemberCount() == b.MemberCount() && std::ranges::all_of(JsonRef(&a).members(), [&](const auto& member) {
           const JsonRef other = JsonRef(&b)[text_of(member.name)];
           return other && same_value(member.value, *other.get());
         });
}

bool list_holds(JsonRef list, const Json& value) {
  for (const JsonRef item : list) {
    // Nearly every list is of whole numbers or of texts, which need no call.
    const Json& known = *item.get();
    if (known.IsUint() && value.IsUint()       ? known.GetUint() == value.GetUint()
        : known.IsString() && value.IsString() ? same_name(text_of(known), text_of(value))
                                               : same_value(known, value))
      return true;
  }
  return false;
}

std::vector<std::size_t> repeated_items(JsonRef list) {
  std::vector<std::size_t> repeats;
  if (list.size() < 2) return repeats;
  // Most lists of indices ascend, and such a list has no repeats.
  const auto is_out_of_order = [](const Json& a, const Json& b) {
    return !a.IsUint() || !b.IsUint() || a.GetUint() >= b.GetUint();
  };
  if (std::adjacent_find(list.get()->Begin(), list.get()->End(), is_out_of_order) == list.get()->End()) return repeats;
  const auto hash = [](const Json* item) { return hash_of(*item); };
  const auto same = [](const Json* a, const Json* b) { return same_value(*a, *b); };
  std::unordered_set<const Json*, decltype(hash), decltype(same)> seen(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (!seen.insert(list[i].get()).second) repeats.push_back(i);
  }
  return repeats;
}

}  // namespace rigcheck
