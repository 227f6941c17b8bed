#include "json/json.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <new>
#include <unordered_map>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

/// Walks a tree to find the pointers of the wanted values. It recurses only as deep as the parser lets JSON nest.
struct PointerSearch {
  struct Step {
    const Json* name;
    std::size_t index;
  };
  std::vector<const Json*> wanted;  ///< The addresses are sorted, for a binary search.
  std::unordered_map<const Json*, std::string> found;
  std::vector<Step> path;

  void visit(const Json& value) {
    if (std::ranges::binary_search(wanted, &value)) {
      std::string& pointer = found[&value];
      for (const Step& step : path) {
        pointer =
            step.name != nullptr ? child_pointer(pointer, text_of(*step.name)) : child_pointer(pointer, step.index);
      }
    }
    if (!value.IsObject() && !value.IsArray()) return;
    const JsonRef parent(&value);
    for (const auto& member : parent.members()) descend({&member.name, 0}, member.value);
    for (std::size_t i = 0; i < parent.size(); ++i) descend({nullptr, i}, *parent[i].get());
  }

  void descend(Step step, const Json& value) {
    if (found.size() == wanted.size()) return;
    path.push_back(step);
    visit(value);
    path.pop_back();
  }
};

}  // namespace

void* JsonAllocator::Realloc(void* block, std::size_t /*old_size*/, std::size_t size) {
  if (size == 0) {
    Free(block);
    return nullptr;
  }
  void* grown = std::realloc(block, size);
  if (grown == nullptr) throw std::bad_alloc();
  return grown;
}

void JsonAllocator::Free(void* block) {
  std::free(block);
}

JsonRef JsonRef::at_pointer(std::string_view pointer) const {
  JsonRef value = *this;
  for (const std::string& token : pointer_tokens(pointer)) {
    value = value.is_array() ? value.at(parse_index(token)) : value[token];
  }
  return value;
}

std::optional<bool> JsonRef::boolean() const {
  if (value_ == nullptr || !value_->IsBool()) return std::nullopt;
  return value_->GetBool();
}

std::optional<double> JsonRef::number() const {
  if (value_ == nullptr || !value_->IsNumber()) return std::nullopt;
  return value_->GetDouble();
}

std::optional<std::size_t> JsonRef::index_from_double() const {
  // Past 2^53 a double no longer holds every whole number, and sums of offsets could overflow.
  constexpr double kLargest = 9007199254740992.0;
  const auto value = number();
  if (!value || *value < 0 || *value > kLargest) return std::nullopt;
  const auto whole = static_cast<std::size_t>(*value);
  return static_cast<double>(whole) == *value ? std::optional(whole) : std::nullopt;
}

bool JsonRef::read_numbers(std::span<double> result) const {
  if (size() != result.size()) return false;
  for (std::size_t i = 0; i < result.size(); ++i) {
    const auto value = (*this)[i].number();
    if (!value || !std::isfinite(*value)) return false;
    result[i] = *value;
  }
  return true;
}

std::vector<std::pair<std::string_view, JsonRef>> distinct_members(JsonRef object) {
  constexpr std::size_t kFewEnoughToSearch = 16;
  const auto members = object.members();
  std::unordered_map<std::string_view, const Json*> last;
  if (members.size() > kFewEnoughToSearch) {
    for (const auto& member : members) last[text_of(member.name)] = &member.value;
  }
  std::vector<std::pair<std::string_view, JsonRef>> distinct;
  distinct.reserve(members.size());
  for (const auto& member : members) {
    const std::string_view name = text_of(member.name);
    if ((last.empty() ? object[name].get() : last[name]) == &member.value) distinct.emplace_back(name, &member.value);
  }
  return distinct;
}

std::vector<std::string> find_pointers(JsonRef root, std::span<const JsonRef> values) {
  PointerSearch search;
  for (const JsonRef value : values) search.wanted.push_back(value.get());
  std::ranges::sort(search.wanted);
  search.wanted.erase(std::unique(search.wanted.begin(), search.wanted.end()), search.wanted.end());
  if (root && !values.empty()) search.visit(*root.get());
  std::vector<std::string> pointers;
  pointers.reserve(values.size());
  for (const JsonRef value : values) pointers.push_back(search.found[value.get()]);
  return pointers;
}

std::string describe(const Json& value) {
  if (value.IsString()) return "the text " + quote(text_of(value));
  if (value.IsNumber()) return fmt::format("the number {}", value.GetDouble());
  if (value.IsBool()) return value.GetBool() ? "true" : "false";
  if (value.IsArray()) return "a list";
  return value.IsObject() ? "an object" : "null";
}

}  // namespace rigcheck
