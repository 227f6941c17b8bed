// The fuzz targets, without the fuzzer: on their seeds, on edits of them, and on each input in finds/ that once broke
// one.

#include <cstdlib>
#include <filesystem>
#include <functional>
#include <set>
#include <string>

#include <gtest/gtest.h>

#include "fuzz/seeds.hpp"
#include "fuzz/targets.hpp"
#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

TEST(FuzzTargets, KeepTheirPromisesOnTheSeeds) {
  const auto seeds = fuzz_seeds();
  for (const FuzzTarget& target : fuzz_targets()) {
    for (const std::string& seed : seeds.at(target.name)) EXPECT_NO_THROW(target.run(seed)) << seed.substr(0, 2000);
  }
}

TEST(FuzzTargets, KeepTheirPromisesOnWhatOnceBrokeThem) {
  std::size_t count = 0;
  for (const FuzzTarget& target : fuzz_targets()) {
    const std::filesystem::path folder = source_dir() / "tests/fuzz/finds" / target.name;
    if (!std::filesystem::exists(folder)) continue;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      EXPECT_NO_THROW(target.run(read_file(file.path()))) << file.path();
      ++count;
    }
  }
  EXPECT_GT(count, 0U);
}

/// Calls `visit` on each value below `value` whose path, with its list indices left out, is not yet in `seen`.
void visit_new_places(Json& value, const std::string& path, std::set<std::string>& seen,
                      const std::function<void(Json&, const std::string&)>& visit) {
  if (!path.empty() && seen.insert(path).second) visit(value, path);
  if (value.IsArray()) {
    for (Json& item : value.GetArray()) visit_new_places(item, path + "/*", seen, visit);
  } else if (value.IsObject()) {
    for (auto& member : value.GetObject())
      visit_new_places(member.value, path + "/" + std::string(text_of(member.name)), seen, visit);
  }
}

// A fuzzer takes minutes to put one given kind of value in one given place.
TEST(FuzzTargets, KeepTheirPromisesOnEachKindOfValueInEachPlace) {
  JsonTree kinds(R"([null, true, -1, 0.5, 1e9, "", [], [0], [{}], [[0]], {}, {"a": 0}])");
  // All of it takes many minutes under sanitizers. As 5 and 12 share no factor, the kinds take turns.
  const std::size_t stride = std::getenv("RIGCHECK_QUICK") != nullptr ? 5 : 1;
  std::size_t count = 0;
  const auto seeds = fuzz_seeds();
  for (const FuzzTarget& target : fuzz_targets()) {
    std::set<std::string> seen;
    for (const std::string& seed : seeds.at(target.name)) {
      JsonTree tree(seed);
      if (tree.fault()) continue;
      visit_new_places(tree.editable(), "", seen, [&](Json& value, const std::string& path) {
        for (Json& kind : kinds.editable().GetArray()) {
          if (count++ % stride != 0) continue;
          value.Swap(kind);
          EXPECT_NO_THROW(target.run(to_json_text(tree.root()))) << path << " = " << to_json_text(JsonRef(&value));
          value.Swap(kind);
        }
      });
    }
  }
}

}  // namespace
}  // namespace rigcheck::test
