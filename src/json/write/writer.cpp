#include "json/write/writer.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/parser.hpp"

namespace rigcheck {
namespace {

constexpr unsigned char kSurrogateLead = 0xED;

/// Appends the character that `text` starts with, escaped if it has to be, and gives the bytes that it took.
std::size_t append_special(std::string& out, std::string_view text) {
  if (const auto half = leading_surrogate(text)) {
    out += fmt::format("\\u{:04x}", static_cast<unsigned>(*half));
    return 3;
  }
  const auto byte = static_cast<unsigned char>(text[0]);
  if (byte == kSurrogateLead) {
    out += text[0];
    return 1;
  }
  const std::size_t known = std::string_view("\"\\\n\r\t").find(text[0]);
  out += known == std::string_view::npos ? fmt::format("\\u{:04x}", byte) : std::string{'\\', "\"\\nrt"[known]};
  return 1;
}

void append_string(std::string& out, std::string_view text) {
  const auto is_special = [](unsigned char byte) {
    return byte < ' ' || byte == '"' || byte == '\\' || byte == kSurrogateLead;
  };
  out += '"';
  while (!text.empty()) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if(text, is_special) - text.begin());
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (!text.empty()) text.remove_prefix(append_special(out, text));
  }
  out += '"';
}

/// Writes a tree as text. It recurses only as deep as the parser lets JSON nest.
class TreeWriter {
 public:
  TreeWriter(std::string& out, JsonLayout layout) : out_(out), indented_(layout == JsonLayout::indented) {}

  void write(const Json& value, std::size_t depth) {
    if (value.IsObject()) {
      write_object(value, depth);
    } else if (value.IsArray()) {
      write_array(value, depth);
    } else if (!value.IsString()) {
      out_ += value.IsNull() ? "null" : value.IsTrue() ? "true" : "false";
    } else if (text_of(value).starts_with(kVerbatimMark)) {
      out_ += text_of(value).substr(1);
    } else {
      append_string(out_, text_of(value));
    }
  }

 private:
  void new_line(std::size_t depth) {
    if (indented_) out_.append(1, '\n').append(2 * depth, ' ');
  }

  void write_object(const Json& object, std::size_t depth) {
    out_ += '{';
    for (auto member = object.MemberBegin(); member != object.MemberEnd(); ++member) {
      if (member != object.MemberBegin()) out_ += ',';
      new_line(depth + 1);
      append_string(out_, text_of(member->name));
      out_ += indented_ ? ": " : ":";
      write(member->value, depth + 1);
    }
    if (!object.ObjectEmpty()) new_line(depth);
    out_ += '}';
  }

  void write_array(const Json& array, std::size_t depth) {
    const bool nested =
        std::any_of(array.Begin(), array.End(), [](const Json& item) { return item.IsObject() || item.IsArray(); });
    out_ += '[';
    for (const Json* item = array.Begin(); item != array.End(); ++item) {
      if (item != array.Begin()) out_ += indented_ && !nested ? ", " : ",";
      if (nested) new_line(depth + 1);
      write(*item, depth + 1);
    }
    if (nested) new_line(depth);
    out_ += ']';
  }

  std::string& out_;
  bool indented_;
};

}  // namespace

std::string write_verbatim_json(const Json& root, JsonLayout layout) {
  std::string out;
  TreeWriter(out, layout).write(root, 0);
  if (layout == JsonLayout::indented) out += '\n';
  return out;
}

void append_json_string(std::string& out, std::string_view text) {
  const auto is_plain = [](char letter) { return letter >= ' ' && letter <= '~' && letter != '#'; };
  if (std::ranges::all_of(text, is_plain)) {
    out += '"';
    std::size_t start = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] != '"' && text[i] != '\\') continue;
      (out += text.substr(start, i - start)) += '\\';
      start = i;
    }
    (out += text.substr(start)) += '"';
    return;
  }
  std::string escaped;
  append_string(escaped, text);
  escaped = valid_utf8(escaped);
  // JSON is often printed to a terminal or a log, so characters that could control one are escaped too.
  for (std::string_view rest = escaped; !rest.empty(); rest.remove_prefix(utf8_length(rest))) {
    if (const auto value = harmful_start(rest)) {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(*value));
    } else {
      out += rest.substr(0, utf8_length(rest));
    }
  }
}

std::string json_string(std::string_view text) {
  std::string out;
  append_json_string(out, text);
  return out;
}

}  // namespace rigcheck
