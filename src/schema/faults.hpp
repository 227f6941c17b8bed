#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "findings/finding.hpp"
#include "schema/registry.hpp"

namespace rigcheck {

/// A PathStep leads from a JSON value into one of its members or items.
struct PathStep {
  const Json* value = nullptr;
  const Json* name = nullptr;  ///< The name is null for an item of a list.
  std::size_t index = 0;
  const Schema* owner = nullptr;  ///< If the value is a named property, this is the schema that names it.
};

/// Puts each way in which a value can break its schema into words, with the code and the pointer that the Khronos
/// validator gives it. The value is the one at the end of `path`, whose first step is the root.
class SchemaFaults {
 public:
  SchemaFaults(const std::vector<PathStep>& path, Findings& findings) : path_(path), findings_(findings) {}

  [[nodiscard]] std::string pointer() const;

  void wrong_type(const Schema& schema);
  void not_allowed(const Schema& schema);
  void not_known(const Schema& schema);
  void forbidden(const Schema& schema);
  void out_of_range(const Schema& schema);
  void not_multiple(double step);
  void negative_index();
  void unresolved(std::string_view list_name, std::size_t length);
  void wrong_length(const Schema& schema, CountRange range, std::string_view noun);
  void pattern_mismatch(const Schema& schema);
  void repeated();
  void not_unit(double length);
  void missing(const Schema& schema);
  void missing_dependency(std::string_view needed);
  void unexpected(const Schema& parent, Severity severity);
  void repeated_key();
  void extras_not_object();
  void not_exactly_one(const Schema& schema, std::size_t matches);
  void matches_none();
  void undeclared_extension();
  void misplaced_extension(const KnownExtension& extension);

  /// Notes one more use of an obsolete layout; `finish` reports all of them as one finding.
  void obsolete(const Schema& schema);
  void finish();

 private:
  [[nodiscard]] const Json& value() const { return *path_.back().value; }
  [[nodiscard]] std::string place() const;
  /// Offers to remove the value, if it is a property that its object can do without.
  void offer_removal(Finding& finding) const;
  Finding& add(Code code, std::string_view predicate);

  const std::vector<PathStep>& path_;
  Findings& findings_;
  std::vector<std::pair<const Schema*, std::vector<std::string>>> obsolete_;
};

}  // namespace rigcheck
