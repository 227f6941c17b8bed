#include <exception>
#include <new>
#include <string>

#include "cli/flags.hpp"
#include "cli/wording.hpp"
#include "platform/process.hpp"

namespace {

using rigcheck::cli::ExitStatus;

ExitStatus run(int argc, const char* const* argv) {
  namespace cli = rigcheck::cli;
  try {
    return cli::run_command_line(cli::all_commands(), argc, argv);
  } catch (const rigcheck::AssetError& error) {
    cli::print_error(cli::worded(error));
    return ExitStatus::asset_fault;
  } catch (const rigcheck::UsageError& error) {
    cli::print_error(cli::worded(error));
  } catch (const std::bad_alloc&) {
    cli::print_out_of_memory();
  } catch (const std::exception& error) {
    cli::print_error(std::string("internal fault: ") + error.what());
  }
  return ExitStatus::usage_fault;
}

}  // namespace

int main(int argc, char** argv) {
  rigcheck::platform::prepare_process({static_cast<int>(ExitStatus::usage_fault), rigcheck::cli::kOutOfMemory});
  return static_cast<int>(run(argc, argv));
}
