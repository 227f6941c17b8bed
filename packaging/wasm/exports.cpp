// These are the ways into the WebAssembly module. Each takes its input from the host's parcels.
#include <new>

#include "api/call.hpp"
#include "base/io/memory_files.hpp"
#include "base/version.hpp"
#include "cli/program.hpp"
#include "json/write/builder.hpp"
#include "platform/process.hpp"
#include "platform/wasm/host.hpp"
#include "policy/targets/load_profile.hpp"
#include "schema/registry.hpp"

#ifdef __wasm__
#define RIGCHECK_EXPORT(name) __attribute__((export_name(#name))) name
#else
#define RIGCHECK_EXPORT(name) name
#endif

namespace rigcheck::exports {

using platform::HostResult;

/// The parcels are the arguments. Gives the exit status.
int RIGCHECK_EXPORT(run_program)() {
  return cli::run_program(0, nullptr);
}

/// The parcels are a request and then its files. Gives 0 with the results in the order of `api::Results`, or else 1 if
/// memory has run out and 2 for an internal fault, with the reason as result 3.
int RIGCHECK_EXPORT(run_request)() {
  HostResult json(0);
  HostResult asset(1);
  HostResult frames(2);
  HostResult reason(3);
  try {
    const std::string request = platform::next_text();
    std::vector<SharedBytes> contents;
    while (auto parcel = platform::next_parcel()) contents.push_back(std::move(*parcel));
    api::call(request, contents, platform::system_sandbox(), {json, asset, frames});
    return 0;
  } catch (const std::bad_alloc&) {
    reason.write(platform::out_of_memory());
    return 1;
  } catch (const std::exception& fault) {
    reason.write(fault.what());
    return 2;
  }
}

void RIGCHECK_EXPORT(run_job)(std::size_t job) {
  platform::run_job(job);
}

/// Gives the version, the known extensions and the engines as JSON. The package and the page are built with them, to
/// tell them without a wait.
void RIGCHECK_EXPORT(describe)() {
  JsonBuilder out;
  out.object([&] {
    out.member("version", version());
    out.key("extensions").values(built_in_schemas()->extension_names());
    out.key("engines").list(built_in_profile_names(), [&](const std::string& name) {
      out.array([&] {
        out.value(name);
        out.value(load_profile(MemoryFiles(), name)->title);
      });
    });
  });
  HostResult(0).write(out.take());
}

}  // namespace rigcheck::exports
