#pragma once

namespace rigcheck::platform {

/// Windows cannot fork, so a worker is this program started anew. If this process is one, the call never returns.
void serve_if_worker();

}  // namespace rigcheck::platform
