#include "json/json.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <new>
#include <unordered_map>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

/// Walks a tree to find the pointers of the wanted values. It recurses only as deep as the parser lets JSON nest.
class PointerSearch {
 public:
  explicit PointerSearch(std::span<const JsonRef> values) : may_be_wanted_(std::bit_ceil(64 * values.size())) {
    for (const JsonRef value : values) {
      may_be_wanted_[slot_of(value.get())] = true;
      if (value && pointers_.try_emplace(value.get()).second) ++missing_;
    }
  }

  void visit(const Json& value) {
    if (const auto found = may_be_wanted_[slot_of(&value)] ? pointers_.find(&value) : pointers_.end();
        found != pointers_.end()) {
      std::string& pointer = found->second;
      for (const Step& step : std::span(path_).first(depth_)) {
        pointer =
            step.name != nullptr ? child_pointer(pointer, text_of(*step.name)) : child_pointer(pointer, step.index);
      }
      --missing_;
    }
    if (value.IsObject() || value.IsArray()) visit_parts(JsonRef(&value));
  }

  [[nodiscard]] const std::string& pointer_of(JsonRef value) { return pointers_[value.get()]; }

 private:
  struct Step {
    const Json* name;
    std::size_t index;
  };

  [[nodiscard]] std::size_t slot_of(const Json* value) const {
    return reinterpret_cast<std::uintptr_t>(value) / sizeof(Json) & (slots_ - 1);
  }

  void visit_parts(JsonRef parent) {
    const std::size_t level = depth_++;
    if (path_.size() < depth_) path_.resize(depth_);
    for (const auto& member : parent.members()) {
      path_[level].name = &member.name;
      if (missing_ > 0) visit(member.value);
    }
    for (std::size_t i = 0; i < parent.size() && missing_ > 0; ++i) {
      path_[level] = {nullptr, i};
      visit(*parent[i].get());
    }
    --depth_;
  }

  std::vector<bool> may_be_wanted_;  ///< This filter, by address, saves looking up nearly every value.
  std::size_t slots_ = may_be_wanted_.size();
  std::unordered_map<const Json*, std::string> pointers_;
  std::size_t missing_ = 0;
  std::vector<Step> path_;
  std::size_t depth_ = 0;
};

}  // namespace

void* JsonAllocator::Realloc(void* block, std::size_t old_size, std::size_t size) {
  void* grown = size == 0 ? nullptr : ::operator new(size);
  if (block != nullptr && grown != nullptr) std::memcpy(grown, block, std::min(old_size, size));
  Free(block);
  return grown;
}

void JsonAllocator::Free(void* block) {
  ::operator delete(block);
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

std::size_t JsonRef::index_from_double() const {
  // Past 2^53 a double no longer holds every whole number, and sums of offsets could overflow.
  constexpr double kLargest = 9007199254740992.0;
  const auto value = number();
  if (!value || *value < 0 || *value > kLargest) return kNoIndex;
  const auto whole = static_cast<std::size_t>(*value);
  return static_cast<double>(whole) == *value ? whole : kNoIndex;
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

NamedMembers::NamedMembers(JsonRef object) : object_(object) {
  constexpr std::size_t kFewEnoughToSearch = 16;
  if (object.members().size() <= kFewEnoughToSearch) return;
  for (const auto& member : object.members()) by_name_[text_of(member.name)] = JsonRef(&member.value);
}

JsonRef NamedMembers::operator[](std::string_view name) const {
  if (by_name_.empty()) return object_[name];
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? JsonRef() : found->second;
}

std::vector<std::pair<std::string_view, JsonRef>> distinct_members(JsonRef object) {
  const auto members = object.members();
  const NamedMembers last(object);
  std::vector<std::pair<std::string_view, JsonRef>> distinct;
  distinct.reserve(members.size());
  for (const auto& member : members) {
    const std::string_view name = text_of(member.name);
    if (last[name].get() == &member.value) distinct.emplace_back(name, &member.value);
  }
  return distinct;
}

std::vector<std::string> find_pointers(JsonRef root, std::span<const JsonRef> values) {
  if (values.empty()) return {};
  PointerSearch search(values);
  if (root) search.visit(*root.get());
  std::vector<std::string> pointers;
  pointers.reserve(values.size());
  for (const JsonRef value : values) pointers.push_back(search.pointer_of(value));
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
