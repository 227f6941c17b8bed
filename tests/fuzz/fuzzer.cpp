// libFuzzer's entry points. RIGCHECK_FUZZ_TARGET names the target.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "fuzz/json_mutator.hpp"
#include "fuzz/targets.hpp"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer sets these names.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using rigcheck::test::FuzzTarget;
  static const FuzzTarget kTarget = [] {
    const char* name = std::getenv("RIGCHECK_FUZZ_TARGET");
    const auto targets = rigcheck::test::fuzz_targets();
    const auto found = std::ranges::find(targets, name == nullptr ? "" : name, &FuzzTarget::name);
    if (found == targets.end()) throw std::invalid_argument("RIGCHECK_FUZZ_TARGET names no target");
    return *found;
  }();
  kTarget.run({reinterpret_cast<const char*>(data), size});
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room, unsigned seed) {
  const auto mutate_bytes = [](std::string& bytes) {
    const std::size_t used = bytes.size();
    bytes.resize(used + 16);
    bytes.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(bytes.data()), used, bytes.size()));
  };
  const auto text = seed % 4 == 0
                        ? std::nullopt
                        : rigcheck::test::mutate_json({reinterpret_cast<const char*>(data), size}, seed, mutate_bytes);
  if (!text || text->size() > room) return LLVMFuzzerMutate(data, size, room);
  return text->copy(reinterpret_cast<char*>(data), room);
}
// NOLINTEND(readability-identifier-naming)
