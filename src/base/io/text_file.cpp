#include "base/io/text_file.hpp"

#include <optional>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/encoding.hpp"

namespace rigcheck {
namespace {

/// People mix up the asset and the file that goes with it, and a GLB would otherwise get a puzzling syntax error.
void refuse_glb(Bytes start, const Path& path) {
  // A list of paths may start with the same letters, but not with a version after them.
  if (!start.starts_with("glTF\2")) return;
  throw UsageError(ErrorCode::binary_for_text, path.string() + " is a binary glTF asset, not a text file",
                   {{"file", path.string()}});
}

[[noreturn]] void refuse_damaged(const Path& path, TextEncoding encoding) {
  throw UsageError(ErrorCode::file_invalid,
                   fmt::format("{}: the {} text is damaged; save it as UTF-8", path.string(), encoding_name(encoding)));
}

}  // namespace

std::string read_text_file(const FileReader& files, const Path& path) {
  const SharedBytes file = files.read_input(path);
  refuse_glb(file.bytes(), path);
  const TextEncoding encoding = detect_encoding(file.bytes());
  auto text = to_utf8(file.bytes(), encoding);
  if (!text) refuse_damaged(path, encoding);
  return std::move(*text);
}

void stream_text_file(const FileReader& files, const Path& path, const std::function<void(std::string_view)>& on_text) {
  constexpr std::size_t kPiece = std::size_t{1} << 16U;
  std::optional<TextEncoding> encoding;
  std::string bytes;
  files.read_in_pieces(path, kPiece, [&](Bytes piece) {
    bytes += piece;
    if (!encoding) {
      refuse_glb(bytes, path);
      encoding = detect_encoding(bytes);
    }
    // A piece of UTF-16 may end in the first half of a pair, which is held over for the next.
    std::size_t held = 0;
    auto text = to_utf8(bytes, *encoding);
    if (!text && piece.size() == kPiece) {
      held = 2;
      text = to_utf8(Bytes(bytes).substr(0, bytes.size() - held), *encoding);
    }
    if (!text) refuse_damaged(path, *encoding);
    if (*encoding == TextEncoding::utf8_with_mark) encoding = TextEncoding::utf8;
    on_text(*text);
    bytes.erase(0, bytes.size() - held);
  });
}

}  // namespace rigcheck
