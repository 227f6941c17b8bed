// The fuzz targets, without the fuzzer: on their seeds, and on each input in finds/ that once broke one.

#include <filesystem>

#include <gtest/gtest.h>

#include "fuzz/seeds.hpp"
#include "fuzz/targets.hpp"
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

}  // namespace
}  // namespace rigcheck::test
