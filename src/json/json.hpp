// json/ reads and writes JSON through RapidJSON, and knows nothing of what an asset means. Any text may be faulty, so
// values are read through JsonRef, which gives nothing instead of failing. A place is named by a JSON pointer, and its
// line and column are looked up only when there is something to report.
#pragma once

#include <array>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <rapidjson/document.h>

#include "json/fwd.hpp"

namespace rigcheck {

/// A JsonRef is a view of a JSON value that may be absent or of the wrong type. Each getter then gives nothing, so that
/// a rule can read a faulty asset without checks of its own and stay silent about what the schema has reported.
class JsonRef {
 public:
  JsonRef() = default;
  explicit JsonRef(const Json* value) : value_(value) {}

  explicit operator bool() const { return value_ != nullptr; }
  [[nodiscard]] const Json* get() const { return value_; }
  [[nodiscard]] bool is_object() const { return value_ != nullptr && value_->IsObject(); }
  [[nodiscard]] bool is_array() const { return value_ != nullptr && value_->IsArray(); }

  /// If several members have the same name, the last one counts, as glTF prescribes.
  [[nodiscard]] inline JsonRef operator[](std::string_view name) const;
  [[nodiscard]] JsonRef operator[](std::size_t index) const {
    return index < size() ? JsonRef(value_->Begin() + index) : JsonRef();
  }
  [[nodiscard]] JsonRef at(std::optional<std::size_t> index) const { return index ? (*this)[*index] : JsonRef(); }
  [[nodiscard]] JsonRef at_pointer(std::string_view pointer) const;
  [[nodiscard]] JsonRef extension(std::string_view name) const { return (*this)["extensions"][name]; }

  /// Gives the length of an array, and 0 for any other value.
  [[nodiscard]] std::size_t size() const { return is_array() ? value_->Size() : 0; }
  [[nodiscard]] std::span<const Json::Member> members() const {
    if (!is_object()) return {};
    return {value_->MemberBegin().operator->(), value_->MemberCount()};
  }
  /// A range-based `for` visits the items of an array, and nothing of any other value.
  class Iterator {
   public:
    explicit Iterator(const Json* item) : item_(item) {}
    JsonRef operator*() const { return JsonRef(item_); }
    void operator++() { ++item_; }
    bool operator==(const Iterator&) const = default;

   private:
    const Json* item_;
  };
  [[nodiscard]] Iterator begin() const { return Iterator(is_array() ? value_->Begin() : nullptr); }
  [[nodiscard]] Iterator end() const { return Iterator(is_array() ? value_->End() : nullptr); }

  [[nodiscard]] std::optional<bool> boolean() const;
  [[nodiscard]] std::optional<double> number() const;
  /// Gives the value if it is a whole number that is not negative. A number such as 2.0 counts as whole.
  [[nodiscard]] std::optional<std::size_t> index() const;
  /// Gives the value if it is a whole number that is not negative and is below `count`.
  [[nodiscard]] std::optional<std::size_t> index_below(std::size_t count) const;
  [[nodiscard]] std::optional<std::string_view> string() const;
  /// Gives the string, or an empty one if the value is not a string.
  [[nodiscard]] std::string_view text() const { return string().value_or(""); }

  /// Gives the items if the value is an array of exactly N finite numbers.
  template <std::size_t N>
  [[nodiscard]] std::optional<std::array<double, N>> numbers() const {
    std::array<double, N> result{};
    return read_numbers(result) ? std::optional(result) : std::nullopt;
  }

 private:
  static constexpr std::size_t kNoIndex = ~std::size_t{0};

  // An optional that a function returns goes through memory, which stalls the processor, so these give kNoIndex.
  [[nodiscard]] std::size_t plain_index() const {
    if (value_ == nullptr) return kNoIndex;
    return value_->IsUint() ? value_->GetUint() : index_from_double();
  }
  [[nodiscard]] std::size_t index_from_double() const;
  [[nodiscard]] bool read_numbers(std::span<double> result) const;

  const Json* value_ = nullptr;
};

[[nodiscard, gnu::always_inline]] inline std::string_view text_of(const Json& string) {
  return {string.GetString(), string.GetStringLength()};
}

/// Compares two names. Most have 4 to 16 letters, and two overlapping words then cover them without a call.
[[nodiscard, gnu::always_inline]] inline bool same_name(std::string_view a, std::string_view b) {
  const std::size_t size = a.size();
  if (size != b.size()) return false;
  const auto* const x = a.data();
  const auto* const y = b.data();
  if (size >= 4 && size <= 8) return std::memcmp(x, y, 4) == 0 && std::memcmp(x + size - 4, y + size - 4, 4) == 0;
  if (size >= 8 && size <= 16) return std::memcmp(x, y, 8) == 0 && std::memcmp(x + size - 8, y + size - 8, 8) == 0;
  return a == b;
}

// Rules call these for every value, mostly with a literal name, which the compiler can then compare without a call.

[[gnu::always_inline]] inline JsonRef JsonRef::operator[](std::string_view name) const {
  const auto all = members();
  for (auto member = all.rbegin(); member != all.rend(); ++member) {
    if (same_name(text_of(member->name), name)) return JsonRef(&member->value);
  }
  return {};
}

inline std::optional<std::string_view> JsonRef::string() const {
  if (value_ == nullptr || !value_->IsString()) return std::nullopt;
  return text_of(*value_);
}

inline std::optional<std::size_t> JsonRef::index() const {
  const std::size_t value = plain_index();
  if (value == kNoIndex) return std::nullopt;
  return value;
}

inline std::optional<std::size_t> JsonRef::index_below(std::size_t count) const {
  const std::size_t value = plain_index();
  if (value >= count) return std::nullopt;
  return value;
}

inline std::optional<double> JsonRef::number() const {
  if (value_ == nullptr || !value_->IsNumber()) return std::nullopt;
  return value_->GetDouble();
}

/// Finds many members of one object by name, in constant time each however many it has.
class NamedMembers {
 public:
  explicit NamedMembers(JsonRef object);

  [[nodiscard]] JsonRef operator[](std::string_view name) const;

 private:
  JsonRef object_;
  std::unordered_map<std::string_view, JsonRef> by_name_;  ///< This is empty if there are few enough to search.
};

/// Gives the names and values of an object's members in their order. Of a repeated name, only the last is given.
[[nodiscard]] std::vector<std::pair<std::string_view, JsonRef>> distinct_members(JsonRef object);

/// Finds the JSON pointer of each of `values`, which lie under `root`, in one walk of the tree.
[[nodiscard]] std::vector<std::string> find_pointers(JsonRef root, std::span<const JsonRef> values);

/// Describes a value briefly for a message, as in `the text "2"`, `the number 1.5` or `a list`.
[[nodiscard]] std::string describe(const Json& value);

}  // namespace rigcheck
