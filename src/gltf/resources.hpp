#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "base/io/host.hpp"
#include "findings/finding.hpp"

namespace rigcheck {

/// A Resource is the content of a buffer or an image.
struct Resource {
  enum class Storage : std::uint8_t { none, glb, data_uri, buffer_view, external };

  Storage storage = Storage::none;
  std::optional<Bytes> bytes;  ///< The bytes are absent if they could not be read.
  Path file;                   ///< A relative URI leads here, whether or not a file is there.
  std::string media_type;      ///< Only a data URI declares this.
  SharedBytes owner;
};

/// Follows the URIs of one asset, reading each file once.
class ResourceLoader {
 public:
  /// URIs are relative to `folder`. With a `root`, no file outside it is read.
  ResourceLoader(Path folder, std::optional<Path> root, const Host& host, Findings& findings);

  /// `pointer` is the JSON pointer of the URI, which is where any finding is placed.
  [[nodiscard]] Resource load(std::string_view uri, const std::string& pointer);

 private:
  /// Says whether the caller has fetched the URI, or has tried to.
  bool take_fetched(std::string_view uri, const std::string& pointer, Resource& resource);
  void read_file(std::string_view uri, const std::string& pointer, Resource& resource);
  /// Gives the resource the bytes of its owner, unless those only stand in for the real file.
  void take_content(std::string_view name, const std::string& pointer, Resource& resource);

  Path folder_;
  std::optional<Path> root_;
  const Host& host_;
  Findings& findings_;
  std::map<Path, SharedBytes> files_;
};

}  // namespace rigcheck
