#include "cli/program.hpp"

#include <exception>
#include <new>
#include <string>

#include "cli/flags.hpp"
#include "cli/messages/wording.hpp"
#include "platform/process.hpp"

namespace rigcheck::cli {
namespace {

ExitStatus run(int argc, const char* const* argv) {
  try {
    return run_command_line(all_commands(), platform::arguments(argc, argv));
  } catch (const AssetError& error) {
    print_error(worded(error));
    return ExitStatus::asset_fault;
  } catch (const UsageError& error) {
    print_error(worded(error));
  } catch (const std::bad_alloc&) {
    print_out_of_memory();
  } catch (const std::exception& error) {
    print_error(std::string("internal fault: ") + error.what());
  }
  return ExitStatus::usage_fault;
}

}  // namespace

int run_program(int argc, const char* const* argv) {
  platform::prepare_process(static_cast<int>(ExitStatus::usage_fault));
  return static_cast<int>(run(argc, argv));
}

}  // namespace rigcheck::cli
