#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>

#include "json/parser.hpp"
#include "schema/schema.hpp"

namespace rigcheck {

/// Compiles JSON Schemas that may refer to each other, and owns them. Every fault in one, such as a keyword that is
/// not supported, throws UsageError.
class SchemaSet {
 public:
  /// Gives the text of the schema file with this address, if there is one.
  using Loader = std::function<std::optional<std::string>(const std::string& address)>;

  explicit SchemaSet(Loader loader) : loader_(std::move(loader)) {}

  /// Gives the schema at an address such as "/core/node.json" or "/common.json#/$defs/vector3", and compiles all that
  /// it refers to.
  [[nodiscard]] const Schema& get(const std::string& address);

 private:
  struct Reference {
    Schema* from = nullptr;
    std::string address;
  };

  Schema& compile(JsonRef json, std::string base);
  Schema& find(const std::string& address);
  JsonRef load(const std::string& address);
  void refuse_endless(const Schema& schema);

  Loader loader_;
  std::deque<JsonTree> files_;
  std::unordered_map<const Json*, Schema> compiled_;
  std::map<std::string, JsonRef> named_;  ///< Files, and schemas with an $id or an $anchor, are kept by address.
  std::vector<Reference> unresolved_;
  std::vector<const Schema*> unchecked_;
  /// An entry is false while the search for loops is inside that schema.
  std::unordered_map<const Schema*, bool> ends_;
};

}  // namespace rigcheck
