#pragma once

namespace rigcheck::cli {

/// Sets up the standard streams, signals and the allocator. Call it before any thread starts.
void prepare_process();

}  // namespace rigcheck::cli
