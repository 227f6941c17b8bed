#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "json/json.hpp"

namespace rigcheck {

/// Says why some text is not JSON, in words for the person who has to mend it.
struct JsonFault {
  std::size_t offset = 0;
  std::string cause;
  std::string help;
  bool exceeds_limit = false;
};

enum class NumberMode : std::uint8_t {
  value,
  /// Each number is kept as a string, kVerbatimMark and then its digits, so that it can be saved as it was written.
  verbatim,
};

/// This byte marks a string as a verbatim number. No UTF-8 text holds it, so no real string starts with it.
inline constexpr char kVerbatimMark = '\xFF';

/// Owns a tree of JSON values and the storage of its strings.
class JsonTree {
 public:
  /// Parses UTF-8 text. The tree does not refer to `text` afterwards.
  explicit JsonTree(std::string_view text, NumberMode mode = NumberMode::value);
  /// Gives the same tree, but parses a long object on two threads if it has a member with one of the names in `seams`.
  JsonTree(std::string_view text, std::span<const std::string_view> seams);

  [[nodiscard]] const std::optional<JsonFault>& fault() const { return fault_; }
  /// The root is absent if the text has a fault.
  [[nodiscard]] JsonRef root() const { return fault_ ? JsonRef() : JsonRef(&storage_->document); }
  [[nodiscard]] JsonDocument& editable() { return storage_->document; }

 private:
  struct Storage {
    explicit Storage(std::size_t text_size);

    std::string strings;
    JsonPool pool;
    JsonDocument document;
    std::size_t objects = 0;
    std::size_t values = 0;
    std::unique_ptr<Storage> second_half;
  };

  void parse(std::string_view text, NumberMode mode);
  /// Gives null if the pieces together are not JSON, or need any of the care that `parse` takes.
  static std::unique_ptr<Storage> parse_plain(std::string_view opening, std::string_view text,
                                              std::string_view closing);

  std::unique_ptr<Storage> storage_;
  std::optional<JsonFault> fault_;
};

}  // namespace rigcheck
