#include "layout/layout_check.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "schema/pattern.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

namespace fs = std::filesystem;

/// A folder may include itself and those before it. The last two are the front ends, and the others are in src/.
constexpr auto kLayers =
    std::to_array<std::string_view>({"base", "json", "findings", "gltf", "schema", "policy", "rig", "import", "solve",
                                     "animate", "analysis", "rules", "ops", "report", "platform", "api", "cli"});
constexpr auto kOtherTestFolders =
    std::to_array<std::string_view>({"bench", "fuzz", "layout", "oracle", "packaging", "support"});
constexpr std::size_t kMostSources = 20;

struct Source {
  std::string name;  ///< This is its path from the top of the tree.
  std::string layer;
};

/// Gives the number of layers for a name that is none of them.
std::size_t rank_of(std::string_view layer) {
  return static_cast<std::size_t>(std::ranges::find(kLayers, layer) - kLayers.begin());
}

/// A header of the C++ library has no suffix. Those that are singled out here reach files, signals or the clock.
bool is_portable(std::string_view header, const Source& source) {
  static const Pattern kLibraries(
      R"(^((Eigen|fmt|rapidjson|toml\+\+|draco|fast_float)/.*|(tiny_gltf|pcre2|utf8proc)\.h)$)");
  static const Pattern kSystem(R"([./]|^(filesystem|fstream|iostream|cstdio|csignal|cerrno|ctime)$)");
  // tinygltf does not compile without it, though we never call the writer that uses it.
  if (header == "fstream") return source.name == "src/import/gltf/tinygltf.cpp";
  if (header.starts_with("CLI/")) return source.layer == "cli";
  return kLibraries.found_in(header) || !kSystem.found_in(header);
}

std::string include_breach(std::string_view line, const Source& source) {
  const std::size_t start = line.find_first_of("<\"") + 1;
  const std::string_view header = line.substr(start, line.find_first_of(">\"", start) - start);
  if (line[start - 1] == '<')
    return source.layer == "platform" || is_portable(header, source) ? ""
                                                                     : "only platform/ may include a system header";
  if (header.find("..") != std::string_view::npos) return "an include starts at src/";
  // The catalogue's parts and the embedded files have no folder in their names.
  if (header.find('/') == std::string_view::npos) return "";
  if (rank_of(header.substr(0, header.find('/'))) > rank_of(source.layer))
    return "a folder includes only those before it";
  const bool is_of_one_system = header.starts_with("platform/") && std::ranges::count(header, '/') > 1;
  return is_of_one_system && source.layer != "platform" ? "only platform/ knows which system this is" : "";
}

std::string line_breach(std::string_view line, const Source& source) {
  static const Pattern kInclude(R"(^\s*#\s*include\s*[<"])");
  static const Pattern kSystemCall(
      R"(std::filesystem|\b(getenv|hardware_concurrency|printf)\(|std::(system|exit)\(|fmt::print)");
  static const Pattern kFlag(R"("[^"]*(?<![\w-])(--[a-z]{2}|-[a-z] ))");
  if (kInclude.found_in(line)) return include_breach(line, source);
  if (line.starts_with("//")) return "";
  if (source.layer != "platform" && kSystemCall.found_in(line)) return "only platform/ may call on the system";
  return source.layer != "cli" && kFlag.found_in(line) ? "only cli/ may name a flag" : "";
}

void check_source(const fs::path& top, const Source& source, std::vector<std::string>& breaches) {
  if (rank_of(source.layer) == kLayers.size()) {
    breaches.push_back(source.name + ": its folder has no place in the order");
    return;
  }
  std::size_t number = 0;
  for (const std::string& line : split(read_file(top / source.name), '\n')) {
    ++number;
    if (const std::string breach = line_breach(line, source); !breach.empty())
      breaches.push_back(fmt::format("{}:{}: {}", source.name, number, breach));
  }
}

}  // namespace

std::vector<std::string> layout_breaches(const fs::path& top) {
  const std::set<fs::path> source_suffixes{".cpp", ".hpp", ".def", ".js", ".mjs"};
  std::vector<std::string> breaches;
  std::map<fs::path, std::size_t> sources_in;
  for (const std::string tree : {"src", "api", "cli", "tests"}) {
    std::error_code absent;
    for (const fs::path& path : fs::recursive_directory_iterator(top / tree, absent)) {
      if (!source_suffixes.contains(path.extension())) continue;
      const fs::path name = path.lexically_relative(top);
      const std::string folder = *std::next(name.begin());
      ++sources_in[name.parent_path()];
      if (tree == "tests") {
        if (rank_of(folder) == kLayers.size() && std::ranges::count(kOtherTestFolders, folder) == 0)
          breaches.push_back(name.string() + ": tests mirror src/");
      } else if (!path.extension().string().ends_with("js")) {
        check_source(top, {name, tree == "src" ? folder : tree}, breaches);
      }
    }
  }
  for (const auto& [folder, count] : sources_in) {
    if (count > kMostSources)
      breaches.push_back(fmt::format("{}: {} sources are more than one job", folder.string(), count));
  }
  std::ranges::sort(breaches);
  return breaches;
}

}  // namespace rigcheck::test
