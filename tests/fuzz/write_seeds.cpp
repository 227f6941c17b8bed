// write_seeds FOLDER fills FOLDER/TARGET for each target.

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>

#include "fuzz/seeds.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  for (const auto& [target, seeds] : rigcheck::test::fuzz_seeds()) {
    const std::filesystem::path folder = std::filesystem::path(argv[1]) / target;
    std::filesystem::create_directories(folder);
    for (std::size_t i = 0; i < seeds.size(); ++i)
      std::ofstream(folder / ("seed-" + std::to_string(i)), std::ios::binary) << seeds[i];
  }
  return 0;
}
