#include "support/rule_cases.hpp"

#include <deque>
#include <filesystem>
#include <set>
#include <stdexcept>

#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

std::vector<Case> cases_in(std::string_view folder_name) {
  static std::deque<JsonTree> trees;
  const std::filesystem::directory_iterator folder(source_dir() / folder_name);
  std::vector<Case> cases;
  for (const auto& path : std::set<std::filesystem::path>(begin(folder), end(folder))) {
    const JsonTree& tree = trees.emplace_back(read_file(path));
    if (tree.fault()) throw std::invalid_argument(path.string() + ": " + tree.fault()->cause);
    for (std::size_t i = 0; i < tree.root()["cases"].size(); ++i) {
      const JsonRef json = tree.root()["cases"][i];
      const std::string name = path.stem().string() + std::to_string(i) + "_" + std::string(json["code"].text());
      cases.push_back({name, tree.root()["base"], json});
    }
  }
  return cases;
}

}  // namespace

void PrintTo(const Case& item, std::ostream* out) {
  *out << item.json["code"].text() << ": " << item.json["note"].text();
}

const std::vector<Case>& all_cases() {
  static const std::vector<Case> kCases = cases_in("tests/rules/cases");
  return kCases;
}

const std::vector<Case>& repair_cases() {
  static const std::vector<Case> kCases = cases_in("tests/ops/repair_cases");
  return kCases;
}

JsonRef directive(const Case& item, JsonRef edits, std::string_view name) {
  return edits[name] ? edits[name] : item.json["setup"][name];
}

std::string content_of(const Case& item, JsonRef edits) {
  const auto given = [&](std::string_view name) { return directive(item, edits, name); };
  const JsonTree prepared(edited(item.base, item.json["setup"]));
  std::string content = given("$text") ? std::string(given("$text").text()) : make_asset(prepared.root(), edits);
  if (given("$glb")) content = make_glb(content, from_hex(given("$glb").text()));
  content += from_hex(given("$append").text());
  for (const auto& [offset, bytes] : distinct_members(given("$patch"))) {
    const std::string patch = from_hex(bytes.text());
    content.replace(std::stoul(std::string(offset)), patch.size(), patch);
  }
  return content.substr(0, given("$cut").index().value_or(content.size()));
}

}  // namespace rigcheck::test
