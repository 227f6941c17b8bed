#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rigcheck {

/// Bytes is a read-only view of data of any kind, text or not.
using Bytes = std::string_view;

/// Holds bytes together with whatever keeps them alive, such as a string or a mapped file. Copies share the bytes, and
/// the bytes never move.
class SharedBytes {
 public:
  SharedBytes() = default;
  SharedBytes(Bytes bytes, std::shared_ptr<const void> owner) : owner_(std::move(owner)), bytes_(bytes) {}
  explicit SharedBytes(std::string content) {
    auto owned = std::make_shared<const std::string>(std::move(content));
    bytes_ = *owned;
    owner_ = std::move(owned);
  }

  [[nodiscard]] Bytes bytes() const { return bytes_; }
  /// Shares a stretch of these bytes, which keeps all of them alive.
  [[nodiscard]] SharedBytes share(Bytes part) const { return {part, owner_}; }

 private:
  std::shared_ptr<const void> owner_;
  Bytes bytes_;
};

/// A ByteSink receives output that is too long to hold in memory, such as the frames of a report.
class ByteSink {
 public:
  virtual ~ByteSink() = default;
  virtual void write(Bytes bytes) = 0;
};

/// Collects all that is written to it in a string.
struct StringSink final : ByteSink {
  void write(Bytes bytes) override { text += bytes; }

  std::string text;
};

/// Holds the content of a file as a list of pieces, so that data which an edit leaves alone is never copied.
struct BytePieces {
  std::vector<SharedBytes> pieces;

  void write_to(ByteSink& sink) const {
    for (const SharedBytes& piece : pieces) sink.write(piece.bytes());
  }
  [[nodiscard]] std::string joined() const {
    StringSink sink;
    write_to(sink);
    return std::move(sink.text);
  }
};

}  // namespace rigcheck
