#include "json/files/list_stream.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/text_file.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

class ListSplitter {
 public:
  ListSplitter(std::string_view list_name, const std::function<void(std::string_view, std::size_t)>& on_item)
      : key_(fmt::format("\"{}\"", list_name)), on_item_(on_item) {}

  void take(char letter) {
    const bool is_syntax = !in_string_;
    in_string_ = in_string_ ? is_escaped_ || letter != '"' : letter == '"';
    is_escaped_ = !is_syntax && !is_escaped_ && letter == '\\';
    line_ += letter == '\n' ? 1 : 0;
    if (is_syntax && (letter == '{' || letter == '[')) ++depth_;
    if (is_syntax && (letter == '}' || letter == ']')) --depth_;
    if (in_list_) {
      take_in_list(letter, is_syntax);
      return;
    }
    in_list_ = is_syntax && letter == '[' && depth_ == 2 && follows_key();
    rest_ += letter;
  }

  /// Gives the bytes that are held, apart from line breaks, of which a long list leaves very many.
  [[nodiscard]] std::size_t held() const { return rest_.size() + item_.size() - (line_ - 1); }

  std::string finish() {
    if (in_list_ && !item_.empty()) on_item_(item_, item_line_);
    return std::move(rest_);
  }

 private:
  [[nodiscard]] bool follows_key() const {
    return std::string_view(rest_).substr(0, rest_.find_last_not_of(" \t\r\n:") + 1).ends_with(key_);
  }

  void take_in_list(char letter, bool is_syntax) {
    if (letter == '\n') rest_ += letter;
    in_list_ = depth_ >= 2;
    if (in_list_ && !(is_syntax && depth_ == 2 && letter == ',')) {
      if (item_.empty()) item_line_ = line_;
      if (!item_.empty() || static_cast<unsigned char>(letter) > ' ') item_ += letter;
      return;
    }
    if (!item_.empty()) on_item_(item_, item_line_);
    // A comma with nothing before or after it stays, for the parser to name.
    if (item_.empty() && (in_list_ || follows_comma_)) rest_ += in_list_ ? "," : "0,";
    follows_comma_ = in_list_;
    item_.clear();
    if (!in_list_) rest_ += letter;
  }

  std::string key_;
  const std::function<void(std::string_view, std::size_t)>& on_item_;
  std::string rest_;
  std::string item_;
  std::size_t line_ = 1;
  std::size_t item_line_ = 1;
  std::ptrdiff_t depth_ = 0;
  bool in_string_ = false;
  bool is_escaped_ = false;
  bool in_list_ = false;
  bool follows_comma_ = false;
};

}  // namespace

std::string stream_json_list(const FileReader& files, const Path& path, std::string_view list_name,
                             const std::function<void(std::string_view, std::size_t)>& on_item) {
  ListSplitter splitter(list_name, on_item);
  stream_text_file(files, path, [&](std::string_view text) {
    for (const char letter : text) splitter.take(letter);
    constexpr std::size_t kMostHeld = std::size_t{1} << 24U;
    if (splitter.held() > kMostHeld) {
      throw UsageError(
          ErrorCode::file_invalid,
          fmt::format(
              "{}: over 16 MiB lie outside the items of {}, or in one; is a bracket or a quotation mark missing?",
              path.string(), quote(list_name)));
    }
  });
  return splitter.finish();
}

}  // namespace rigcheck
