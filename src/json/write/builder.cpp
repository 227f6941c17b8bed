#include "json/write/builder.hpp"

#include <cmath>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/write/writer.hpp"

namespace rigcheck {

JsonBuilder JsonBuilder::for_any_reader() {
  JsonBuilder builder;
  builder.replaces_surrogates_ = true;
  return builder;
}

JsonBuilder& JsonBuilder::key(std::string_view name) {
  value(name);
  text_ += ':';
  needs_comma_ = false;
  return *this;
}

void JsonBuilder::raw(std::string_view json) {
  if (needs_comma_) text_ += ',';
  text_ += json;
  needs_comma_ = true;
}

void JsonBuilder::value(std::string_view text) {
  raw("");
  if (replaces_surrogates_) {
    append_json_string(text_, with_surrogates_replaced(text));
  } else {
    append_json_string(text_, text);
  }
}

void JsonBuilder::value(double number) {
  raw(std::isfinite(number) ? fmt::to_string(number) : "null");
}

void JsonBuilder::open(char bracket) {
  raw({&bracket, 1});
  needs_comma_ = false;
}

void JsonBuilder::close(char bracket) {
  text_ += bracket;
  needs_comma_ = true;
}

}  // namespace rigcheck
