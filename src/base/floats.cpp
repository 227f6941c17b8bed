#include "base/floats.hpp"

#include "base/vectorised.hpp"

namespace rigcheck {

SharedFloats::SharedFloats(std::vector<float> numbers) {
  auto owned = std::make_shared<const std::vector<float>>(std::move(numbers));
  *this = {*owned, owned};
}

bool are_finite(std::span<const float> numbers) {
  return run_vectorised([numbers] {
    int found = 0;
    for (const float number : numbers) found |= static_cast<int>(is_not_finite(number));
    return found == 0;
  });
}

bool has_step_over(std::span<const float> vectors, float share) {
  return run_vectorised([vectors, factor = 1 / (share * share)] {
    int found = 0;
    for (std::size_t next = 1; next < vectors.size() / 4; ++next) {
      float room = 0;
      for (std::size_t i = 4 * next; i < 4 * next + 4; ++i) {
        const float step = vectors[i] - vectors[i - 4];
        room += vectors[i - 4] * vectors[i - 4] - factor * step * step;
      }
      found |= static_cast<int>(!(room > 0));
    }
    return found != 0;
  });
}

}  // namespace rigcheck
