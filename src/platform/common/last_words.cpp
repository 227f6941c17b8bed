#include "platform/common/last_words.hpp"

#include <cstdlib>
#include <exception>
#include <new>

#include "platform/process.hpp"
#include "platform/terminal.hpp"

namespace rigcheck::platform {
namespace {

/// The status is global because a handler takes no argument of ours.
int fault_status = 0;

[[noreturn]] void leave_on_escaped_exception() {
  try {
    if (const std::exception_ptr fault = std::current_exception()) std::rethrow_exception(fault);
  } catch (const std::bad_alloc&) {
    write_error("error: ");
    write_error(out_of_memory());
    write_error("\n");
    leave_after_fault();
  } catch (...) {
    write_error("error: internal fault: an exception that nothing handles\n");
  }
  std::abort();
}

}  // namespace

void handle_escaped_exceptions(int status) {
  fault_status = status;
  std::set_terminate(leave_on_escaped_exception);
}

void leave_after_fault() {
  std::_Exit(fault_status);
}

}  // namespace rigcheck::platform
