#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/io/file_reader.hpp"
#include "schema/schema_set.hpp"

namespace rigcheck {

struct KnownExtension {
  /// The schema of its object, by the kind of object that it extends; "*" stands for any.
  std::map<std::string_view, const Schema*> on;
  std::vector<std::string_view> requires_extensions;
  bool must_be_required = false;  ///< No loader can do without it.
  bool is_from_studio = false;

  /// Null if it has no meaning on that kind of object.
  [[nodiscard]] const Schema* schema_on(std::string_view kind) const;
};

/// The schema of a glTF asset, and those of the extensions that are checked. Several threads may read it at once.
class SchemaRegistry {
 public:
  /// Holds those that are embedded in the program.
  SchemaRegistry();

  /// Checks the extension against a schema file, on any object. What that refers to is read from beside it, or else is
  /// one of glTF's base schemas; nothing is fetched. Throws UsageError.
  void add_studio_extension(const std::string& name, const Path& file, const FileReader& files);

  [[nodiscard]] const Schema& asset() const { return *asset_; }
  /// Null if it is not known. An embedded one is compiled when first asked for: all of them take longer than most
  /// assets.
  [[nodiscard]] const KnownExtension* extension(std::string_view name) const;
  [[nodiscard]] std::vector<std::string_view> extension_names() const;

 private:
  struct Entry;

  SchemaSet core_;
  const Schema* asset_;
  std::map<std::string, std::shared_ptr<Entry>, std::less<>> extensions_;
};

/// Compiled on first use.
[[nodiscard]] std::shared_ptr<const SchemaRegistry> built_in_schemas();

}  // namespace rigcheck
