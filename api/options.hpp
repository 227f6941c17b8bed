#pragma once

#include <array>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "json/json.hpp"

namespace rigcheck::api {

/// Reads an object of options. JavaScript has no compiler to catch a slip, so an option that is unknown or of the wrong
/// type throws UsageError and is never passed over. An option that is absent gives nothing.
class Options {
 public:
  enum class Range : std::uint8_t { from_zero, above_zero, weight };

  /// Messages put `prefix` before the name of an option.
  Options(JsonRef object, std::initializer_list<std::string_view> known, std::string prefix = "");

  [[nodiscard]] JsonRef operator[](std::string_view name) const { return object_[name]; }
  [[nodiscard]] Options group(std::string_view name, std::initializer_list<std::string_view> known) const;

  [[nodiscard]] std::optional<bool> boolean(std::string_view name) const;
  [[nodiscard]] bool is_on(std::string_view name) const { return boolean(name).value_or(false); }
  [[nodiscard]] std::optional<double> number(std::string_view name, Range range) const;
  [[nodiscard]] std::optional<std::array<double, 3>> triple(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  /// Reads the name of a node or a clip, which may also be given by its index.
  [[nodiscard]] std::optional<std::string> name_or_index(std::string_view name) const;
  /// Reads a list in which each item is a text or an index.
  [[nodiscard]] std::vector<std::string> texts(std::string_view name) const;
  /// Reads an object whose members are all texts.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> table(std::string_view name) const;

  [[noreturn]] void refuse(std::string_view name, std::string_view wanted) const;

 private:
  JsonRef object_;
  std::string prefix_;
};

/// Throws the UsageError for options that make no sense.
[[noreturn]] void refuse_request(const std::string& message);

}  // namespace rigcheck::api
