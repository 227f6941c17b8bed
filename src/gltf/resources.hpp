#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "findings/finding.hpp"
#include "platform/posix/file_bytes.hpp"

namespace rigcheck {

/// The content of a buffer or an image.
struct Resource {
  enum class Storage : std::uint8_t { none, glb, data_uri, buffer_view, external };

  Storage storage = Storage::none;
  std::optional<Bytes> bytes;  ///< Absent if it could not be read.
  std::filesystem::path file;  ///< Where a relative URI leads, whether or not a file is there.
  std::string media_type;      ///< As a data URI declares it.
  FileBytes owner;
};

/// Whether `path` lies in `folder` once links in both are resolved.
[[nodiscard]] bool is_inside(const std::filesystem::path& path, const std::filesystem::path& folder);

/// Follows the URIs of one asset, reading each file once.
class ResourceLoader {
 public:
  /// URIs are relative to `folder`. With a `root`, no file outside it is read.
  ResourceLoader(std::filesystem::path folder, std::optional<std::filesystem::path> root, Findings& findings);

  /// `pointer` is that of the URI, for findings.
  [[nodiscard]] Resource load(std::string_view uri, const std::string& pointer);

 private:
  void read_file(std::string_view uri, const std::string& pointer, Resource& resource);

  std::filesystem::path folder_;
  std::optional<std::filesystem::path> root_;
  Findings& findings_;
  std::map<std::filesystem::path, FileBytes> files_;
};

}  // namespace rigcheck
