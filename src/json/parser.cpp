#include "json/parser.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include <fmt/format.h>
#include <rapidjson/reader.h>

#include "base/limits.hpp"
#include "base/text/encoding.hpp"
#include "base/text/numbers.hpp"
#include "json/faults.hpp"
#include "json/tokens.hpp"

namespace rigcheck {
namespace {

/// Counts how much of each limit a text has used.
struct Extent {
  std::size_t depth = 0;
  std::size_t objects = 0;
  std::size_t values = 0;

  [[nodiscard]] JsonFault fault_at(std::size_t offset) const {
    if (depth > limits::kJsonDepth) {
      return {offset, fmt::format("the JSON is nested more than {} levels deep", limits::kJsonDepth),
              "flatten or remove the nested data, which is usually in extras", true};
    }
    const bool by_objects = objects > limits::kJsonObjects;
    return {offset,
            fmt::format("the JSON has more than {} {}", by_objects ? limits::kJsonObjects : limits::kJsonValues,
                        by_objects ? "objects" : "values"),
            "split the asset, or move bulk data from extras into a buffer", true};
  }
};

/// Passes parser events on to a document, converting numbers itself and stopping at a limit.
class TreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
 public:
  TreeBuilder(JsonDocument& document, std::string_view original, const char* copy, NumberMode mode, Extent& extent)
      : document_(document), original_(original), copy_(copy), mode_(mode), extent_(extent) {}

  // NOLINTBEGIN(readability-identifier-naming): RapidJSON's handler concept fixes these names.
  bool Null() { return count() && document_.Null(); }
  bool Bool(bool value) { return count() && document_.Bool(value); }
  bool String(const char* text, rapidjson::SizeType length, bool copy) {
    return count() && document_.String(text, length, copy);
  }
  bool StartObject() { return ++extent_.objects <= limits::kJsonObjects && descend() && document_.StartObject(); }
  bool StartArray() { return descend() && document_.StartArray(); }
  bool EndObject(rapidjson::SizeType count) {
    --extent_.depth;
    return document_.EndObject(count);
  }
  bool EndArray(rapidjson::SizeType count) {
    --extent_.depth;
    return document_.EndArray(count);
  }
  bool RawNumber(const char* start, rapidjson::SizeType length, bool /*copy*/) {
    const auto offset = static_cast<std::size_t>(start - copy_);
    const bool blanked = length == 1 && start[1] == ' ';
    return count() &&
           add_number(original_.substr(offset, blanked ? json_number_length(original_.substr(offset)) : length));
  }
  // NOLINTEND(readability-identifier-naming)

 private:
  bool count() { return ++extent_.values <= limits::kJsonValues; }
  bool descend() { return ++extent_.depth <= limits::kJsonDepth && count(); }

  bool add_number(std::string_view digits) {
    if (mode_ == NumberMode::verbatim) {
      const std::string marked = kVerbatimMark + std::string(digits);
      return document_.String(marked.data(), static_cast<rapidjson::SizeType>(marked.size()), true);
    }
    std::int64_t whole = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), whole);
    if (error == std::errc() && end == digits.data() + digits.size()) return document_.Int64(whole);
    return document_.Double(leading_number(digits).value);
  }

  JsonDocument& document_;
  std::string_view original_;
  const char* copy_;
  NumberMode mode_;
  Extent& extent_;
};

/// Gives the code of the escape `\uXXXX` that `text` starts with, or 0 if it starts with none.
unsigned leading_escape(std::string_view text) {
  constexpr std::size_t kLength = 6;
  if (text.size() < kLength || !text.starts_with("\\u")) return 0;
  unsigned code = 0;
  return std::from_chars(text.data() + 2, text.data() + kLength, code, 16).ptr == text.data() + kLength ? code : 0;
}

/// Respells a quoted string, so that each escaped first half of a surrogate pair with no second becomes three bytes.
std::string with_lone_halves_unescaped(std::string_view quoted) {
  std::string result;
  while (!quoted.empty()) {
    const unsigned code = leading_escape(quoted);
    if (code >> 10U == 0xD800U >> 10U && leading_escape(quoted.substr(6)) >> 10U != 0xDC00U >> 10U) {
      result += {'\xED', static_cast<char>(0x80U | ((code >> 6U) & 0x3FU)), static_cast<char>(0x80U | (code & 0x3FU))};
      quoted.remove_prefix(6);
    } else {
      const std::string_view step = quoted.substr(0, quoted[0] == '\\' ? 2 : 1);
      result += step;
      quoted.remove_prefix(step.size());
    }
  }
  return result;
}

/// RapidJSON refuses two things that are valid JSON: numbers such as 1e999, and the first half of a surrogate pair on
/// its own. This respells both, with every token still starting where it did. A number can become a zero, since the
/// builder reads numbers from the original text.
void respell_for_parser(std::string& text) {
  JsonTokens tokens(text);
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    const bool is_number = json_number_length(token) == token.size();
    if (!is_number && (token[0] != '"' || token.find("\\u") == std::string_view::npos)) continue;
    std::string respelt = is_number ? "0" : with_lone_halves_unescaped(token);
    respelt.resize(token.size(), ' ');
    std::ranges::copy(respelt, text.begin() + (token.data() - text.data()));
  }
}

rapidjson::ParseResult parse_in_place(std::string& copy, std::string_view original, NumberMode mode,
                                      JsonDocument& document, Extent& extent) {
  extent = {};
  rapidjson::ParseResult result;
  auto generate = [&](JsonDocument& target) {
    rapidjson::InsituStringStream stream(copy.data());
    TreeBuilder builder(target, original, copy.data(), mode, extent);
    result =
        JsonReader().Parse < rapidjson::kParseInsituFlag | rapidjson::kParseNumbersAsStringsFlag > (stream, builder);
    // The parser takes a zero byte for the end of the text.
    if (result && stream.Tell() < copy.size()) result.Set(rapidjson::kParseErrorDocumentRootNotSingular, stream.Tell());
    return !result.IsError();
  };
  document.Populate(generate);
  return result;
}

}  // namespace

// A tree takes about three times the memory of its text, which is best had in a few large blocks.
JsonTree::JsonTree(std::string_view text, NumberMode mode)
    : storage_(std::make_unique<Storage>(std::clamp<std::size_t>(text.size(), 4096, 16 << 20))) {
  if (text.size() > limits::kJsonBytes) {
    fault_ = {0, fmt::format("the JSON is larger than {} MiB", limits::kJsonBytes >> 20U),
              "export as .glb, or with the buffers in files of their own", true};
    return;
  }
  if (const auto offset = first_invalid_utf8(text)) {
    fault_ = encoding_fault(text, *offset);
    return;
  }
  storage_->strings = text;
  Extent extent;
  rapidjson::ParseResult result = parse_in_place(storage_->strings, text, mode, storage_->document, extent);
  if (result.Code() == rapidjson::kParseErrorNumberTooBig ||
      result.Code() == rapidjson::kParseErrorStringUnicodeSurrogateInvalid) {
    storage_->strings = text;
    respell_for_parser(storage_->strings);
    result = parse_in_place(storage_->strings, text, mode, storage_->document, extent);
  }
  if (result.Code() == rapidjson::kParseErrorTermination) {
    fault_ = extent.fault_at(std::min(result.Offset(), text.size()));
  } else if (result.IsError()) {
    fault_ = syntax_fault(text, result);
  }
}

}  // namespace rigcheck
