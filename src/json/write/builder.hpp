#pragma once

#include <concepts>
#include <string>
#include <string_view>

namespace rigcheck {

/// Builds compact JSON text. Any bytes make a valid string, and a number that is not finite is null.
class JsonBuilder {
 public:
  /// Makes a builder for reports on faults, which writes U+FFFD in place of half a surrogate pair. Some readers, jq
  /// among them, refuse a whole text that holds such a half.
  [[nodiscard]] static JsonBuilder for_any_reader();

  JsonBuilder& key(std::string_view name);
  /// Writes `json` as it is, so it has to be one whole value.
  void raw(std::string_view json);
  void value(std::string_view text);
  void value(double number);
  void value(std::integral auto number) {
    if constexpr (std::same_as<decltype(number), bool>) {
      raw(number ? "true" : "false");
    } else {
      raw(std::to_string(number));
    }
  }

  template <typename Value>
  void member(std::string_view name, const Value& content) {
    key(name).value(content);
  }

  void object(const std::invocable auto& write_members) {
    open('{');
    write_members();
    close('}');
  }

  void array(const std::invocable auto& write_items) {
    open('[');
    write_items();
    close(']');
  }

  template <typename Range, typename WriteItem>
  void list(const Range& items, const WriteItem& write_item) {
    array([&] {
      for (const auto& item : items) write_item(item);
    });
  }

  /// Writes a list of texts or numbers.
  template <typename Range>
  void values(const Range& items) {
    list(items, [&](const auto& item) { value(item); });
  }

  /// Writes a list with one object for each item.
  template <typename Range, typename WriteMembers>
  void objects(const Range& items, const WriteMembers& write_members) {
    list(items, [&](const auto& item) { object([&] { write_members(item); }); });
  }

  [[nodiscard]] std::string take() { return std::move(text_); }

 private:
  void open(char bracket);
  void close(char bracket);

  std::string text_;
  bool needs_comma_ = false;
  bool replaces_surrogates_ = false;
};

}  // namespace rigcheck
