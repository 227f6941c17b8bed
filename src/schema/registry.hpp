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
  /// The extension's object has a schema for each kind of object that it extends, where "*" stands for any kind.
  std::map<std::string_view, const Schema*> on;
  std::vector<std::string_view> requires_extensions;
  bool must_be_required = false;  ///< No loader can do without the extension.
  /// A studio extension is one whose schema the user supplied, rather than one that is built in.
  bool is_from_studio = false;

  /// Gives null if the extension has no meaning on that kind of object.
  [[nodiscard]] const Schema* schema_on(std::string_view kind) const;
};

/// Holds the schema of a glTF asset, and those of the extensions that are checked. Several threads may read it at once.
class SchemaRegistry {
 public:
  /// Starts with the schemas that are embedded in the program.
  SchemaRegistry();

  /// Has the extension checked against a schema file, on any object. A schema that the file refers to is read from
  /// beside it, or else is one of glTF's base schemas; nothing is fetched. Throws UsageError.
  void add_studio_extension(const std::string& name, const Path& file, const FileReader& files);

  [[nodiscard]] const Schema& asset() const { return *asset_; }
  /// Gives null if the extension is not known. An embedded schema is compiled when it is first asked for, since
  /// compiling all of them takes longer than checking most assets.
  [[nodiscard]] const KnownExtension* extension(std::string_view name) const;
  [[nodiscard]] std::vector<std::string_view> extension_names() const;

 private:
  struct Entry;

  SchemaSet core_;
  const Schema* asset_;
  std::map<std::string, std::shared_ptr<Entry>, std::less<>> extensions_;
};

/// Gives the shared registry of the embedded schemas, which is made on first use.
[[nodiscard]] std::shared_ptr<const SchemaRegistry> built_in_schemas();

}  // namespace rigcheck
