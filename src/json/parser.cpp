#include "json/parser.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

#include <fmt/format.h>
#include <rapidjson/reader.h>

#include "base/limits.hpp"
#include "base/text/encoding.hpp"
#include "base/text/numbers.hpp"
#include "base/threads.hpp"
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

/// Finds a comma near the middle of `text` that is followed by one of `names` in quotes.
std::optional<std::size_t> find_seam(std::string_view text, std::span<const std::string_view> names) {
  const std::size_t middle = text.size() / 2;
  std::optional<std::size_t> seam;
  // Only the start of a list is looked at, since there are far fewer brackets than commas or quotes.
  for (std::size_t list = text.find('[', text.size() / 5); list < text.size() - text.size() / 5;
       list = text.find('[', list + 1)) {
    const std::size_t end = text.find_last_not_of(" :", list - 1);
    for (const std::string_view name : names) {
      if (end == text.npos || end < name.size() + 2 || text.substr(end - name.size(), name.size()) != name) continue;
      const std::size_t comma = text.find_last_not_of(" \t\r\n", end - name.size() - 2);
      if (comma == text.npos || text[comma] != ',') continue;
      if (comma >= middle) return !seam || comma - middle < middle - *seam ? comma : *seam;
      seam = comma;
    }
  }
  return seam;
}

}  // namespace

// A tree takes about three times the memory of its text. Its blocks are large, but still fit the processor's cache.
JsonTree::Storage::Storage(std::size_t text_size)
    : pool(std::clamp<std::size_t>(text_size, 4096, 512 << 10)), document(&pool) {}

JsonTree::JsonTree(std::string_view text, NumberMode mode) {
  parse(text, mode);
}

JsonTree::JsonTree(std::string_view text, std::span<const std::string_view> seams) {
  constexpr std::size_t kShortestToSplit = 256 << 10;
  const bool may_split = text.size() >= kShortestToSplit && text.size() <= limits::kJsonBytes && !seams.empty();
  if (const auto seam = may_split ? find_seam(text, seams) : std::nullopt) {
    // The seam is a guess. If each half is an object once it has the brace that it lacks, the guess was right.
    std::array<std::unique_ptr<Storage>, 2> halves;
    run_each(2, 2, [&](std::size_t i) {
      halves.at(i) =
          i == 0 ? parse_plain("", text.substr(0, *seam), "}") : parse_plain("{", text.substr(*seam + 1), "");
    });
    auto& [first, second] = halves;
    if (first && second && !first->document.ObjectEmpty() && first->objects + second->objects <= limits::kJsonObjects &&
        first->values + second->values <= limits::kJsonValues) {
      for (auto& member : second->document.GetObject())
        first->document.AddMember(member.name, member.value, first->pool);
      first->second_half = std::move(second);
      storage_ = std::move(first);
      return;
    }
  }
  parse(text, NumberMode::value);
}

std::unique_ptr<JsonTree::Storage> JsonTree::parse_plain(std::string_view opening, std::string_view text,
                                                         std::string_view closing) {
  if (first_invalid_utf8(text)) return nullptr;
  auto storage = std::make_unique<Storage>(text.size());
  std::string& copy = storage->strings;
  copy.reserve(opening.size() + text.size() + closing.size());
  copy.append(opening).append(text).append(closing);
  Extent extent;
  if (parse_in_place(copy, copy, NumberMode::value, storage->document, extent).IsError()) return nullptr;
  storage->objects = extent.objects;
  storage->values = extent.values;
  return storage;
}

void JsonTree::parse(std::string_view text, NumberMode mode) {
  storage_ = std::make_unique<Storage>(text.size());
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
