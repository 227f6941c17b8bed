#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace rigcheck::test {

/// Changes one value of a JSON text and keeps it JSON, which few changes to its bytes do. Strings and embedded data go
/// through `mutate_bytes`. Gives nothing if the text is not JSON.
[[nodiscard]] std::optional<std::string> mutate_json(std::string_view text, unsigned seed,
                                                     const std::function<void(std::string&)>& mutate_bytes);

}  // namespace rigcheck::test
