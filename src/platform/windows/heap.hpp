#pragma once

#include <cstddef>

namespace rigcheck::platform {

/// Makes `new` throw rather than hand out over this many bytes more than it has now.
void limit_heap(std::size_t bytes);

}  // namespace rigcheck::platform
