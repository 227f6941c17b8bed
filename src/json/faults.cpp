#include "json/faults.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/tokens.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";
constexpr std::string_view kMendOrExport = "correct the text at this place, or export the file again";

std::optional<std::size_t> find_conflict_marker(std::string_view text) {
  if (text.starts_with("<<<<<<<")) return 0;
  const std::size_t found = text.find("\n<<<<<<<");
  return found == std::string_view::npos ? std::nullopt : std::optional(found + 1);
}

/// The parser may stop inside a bare word, as after the minus of -Infinity.
std::size_t start_of_word(std::string_view text, std::size_t offset) {
  if (offset == 0) return 0;
  const std::size_t before = text.find_last_of(" \t\r\n{}[],:\"", offset - 1);
  return before == std::string_view::npos ? 0 : before + 1;
}

bool is_non_finite(std::string_view word) {
  const std::string lower = lower_case(word.substr(word.starts_with('-') || word.starts_with('+') ? 1 : 0, 8));
  return lower.starts_with("nan") || lower == "inf" || lower == "infinity" || lower.starts_with("1.#");
}

std::optional<JsonFault> string_fault(std::size_t offset, rapidjson::ParseErrorCode code) {
  switch (code) {
    case rapidjson::kParseErrorStringEscapeInvalid:
    case rapidjson::kParseErrorStringInvalidEncoding:
    case rapidjson::kParseErrorStringUnicodeEscapeInvalidHex:
      return JsonFault{offset, "a text holds a lone backslash, or a raw line break or tab",
                       R"(write paths with / and not \, and close each text on the line that it starts on)"};
    default:
      return std::nullopt;
  }
}

std::optional<JsonFault> everyday_fault(std::string_view text, std::size_t offset) {
  const std::string_view rest = text.substr(offset);
  const std::size_t word = start_of_word(text, offset);
  if (const std::string_view token = JsonTokens(text.substr(word)).next(); is_non_finite(token)) {
    return JsonFault{word, fmt::format("{} is not a JSON number: NaN and infinity cannot be stored", quote(token)),
                     "find the broken transform or value in the authoring tool, reset it and export again"};
  }
  if (rest.starts_with("//") || rest.starts_with("/*") || rest.starts_with('#')) {
    return JsonFault{offset, "there is a comment, which JSON does not allow", "delete the comment"};
  }
  const std::size_t previous = offset == 0 ? std::string_view::npos : text.find_last_not_of(kSpaces, offset - 1);
  if ((rest.starts_with('}') || rest.starts_with(']')) && previous != std::string_view::npos && text[previous] == ',') {
    return JsonFault{previous, "there is a trailing comma after the last item", "delete the comma"};
  }
  if (rest.starts_with('\'') || rest.starts_with("“") || rest.starts_with("”") || rest.starts_with("‘")) {
    return JsonFault{offset, "a text is in single or curly quotes", "use straight double quotes"};
  }
  if (rest.starts_with("\u00A0")) {
    return JsonFault{offset, "there is a no-break space between values", "replace it with an ordinary space"};
  }
  if (rest.starts_with('\0')) {
    return JsonFault{offset, "there is a zero byte in the text", "the file is damaged: copy or export it again"};
  }
  return std::nullopt;
}

std::string_view expectation(rapidjson::ParseErrorCode code) {
  switch (code) {
    case rapidjson::kParseErrorDocumentRootNotSingular:
      return "the end of the file";
    case rapidjson::kParseErrorObjectMissName:
      return "a property name in double quotes";
    case rapidjson::kParseErrorObjectMissColon:
      return "a colon";
    case rapidjson::kParseErrorObjectMissCommaOrCurlyBracket:
      return "a comma or }";
    case rapidjson::kParseErrorArrayMissCommaOrSquareBracket:
      return "a comma or ]";
    case rapidjson::kParseErrorNumberMissFraction:
    case rapidjson::kParseErrorNumberMissExponent:
      return "a digit";
    default:
      return "a value";
  }
}

}  // namespace

JsonFault syntax_fault(std::string_view text, const rapidjson::ParseResult& error) {
  const std::size_t offset = std::min(error.Offset(), text.size());

  if (text.find_first_not_of(kSpaces) == std::string_view::npos) {
    return {0, "the JSON is empty", "the export or the copy did not finish: do it again"};
  }
  if (const auto marker = find_conflict_marker(text)) {
    return {*marker, "the file holds an unresolved merge conflict",
            "keep one side of the conflict and delete the marker lines, or export the file again"};
  }
  if (offset == text.size()) {
    return {offset, "the JSON ends before it is complete", "the file was cut short: copy or export it again"};
  }
  if (auto fault = string_fault(offset, error.Code())) return *fault;
  if (auto fault = everyday_fault(text, offset)) return *fault;
  const std::string found = valid_utf8(JsonTokens(text.substr(offset)).next().substr(0, 40));
  return {offset, fmt::format("expected {}, but found {}", expectation(error.Code()), found),
          std::string(kMendOrExport)};
}

JsonFault encoding_fault(std::string_view text, std::size_t offset) {
  return {offset,
          fmt::format("byte 0x{:02X} is not UTF-8: the text seems to be in a legacy code page, such as Windows-1252 or "
                      "Shift JIS",
                      static_cast<unsigned char>(text[offset])),
          "save the file as UTF-8"};
}

}  // namespace rigcheck
