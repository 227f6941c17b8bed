#include "platform/process.hpp"

#include "base/io/path.hpp"
#include "platform/common/last_words.hpp"
#include "platform/wasm/host.hpp"

namespace rigcheck::platform {

void prepare_process(int fault_status) {
  if (host::is_windows()) set_path_style(PathStyle::windows);
  handle_escaped_exceptions(fault_status);
}

std::vector<std::string> arguments(int /*argc*/, const char* const* /*argv*/) {
  return all_texts();
}

std::string_view out_of_memory() {
  return "out of memory; WebAssembly has 4 GiB at most, so split the input, or use the program for Linux or Windows";
}

std::size_t usable_processors() {
  return 1;
}

std::string environment_variable(const char* name) {
  host::queue_variable(name);
  return next_text();
}

}  // namespace rigcheck::platform
