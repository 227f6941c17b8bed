// platform/wasm/ implements the headers of platform/ by calling on the JavaScript that runs the module, its host, whose
// source is in packaging/npm. The module is compiled with 64-bit sizes and then lowered to a 32-bit memory, so every
// size and every check for overflow works as it does on the other systems.
//
// Only numbers pass between the two. The module sends bytes as an address and a length. The host sends them as parcels,
// which wait in a queue until the module has made room for them. A call that fails gives a negative number, and leaves
// the reason as a parcel.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "base/io/bytes.hpp"

// Other compilers see these files too, so that they are checked with the rest.
#ifdef __wasm__
#define RIGCHECK_IMPORT(name) __attribute__((import_module("host"), import_name(#name))) name
#else
#define RIGCHECK_IMPORT(name) name
#endif

namespace rigcheck::platform::host {

/// Gives the length of the next parcel, or a negative number if there is none.
double RIGCHECK_IMPORT(parcel_size)();
void RIGCHECK_IMPORT(take_parcel)(char* room);
/// Adds bytes to one of the results of the call that the host has made.
void RIGCHECK_IMPORT(give)(int result, const char* bytes, std::size_t size);
/// Makes the memory at least this large, and says whether it could.
bool RIGCHECK_IMPORT(grow_memory)(double size);

// A worker is a second instance of the module, and is named by the number that starting it gives.
int RIGCHECK_IMPORT(start_worker)(double bytes, double seconds);
/// Runs a job to its end, and queues its answer for `receive_answer`.
bool RIGCHECK_IMPORT(ask_worker)(int worker, std::size_t job, const char* request, std::size_t size);
bool RIGCHECK_IMPORT(receive_answer)(int worker, char* room, std::size_t size);
void RIGCHECK_IMPORT(end_worker)(int worker);

// Only the host of the command line has the calls from here on.
bool RIGCHECK_IMPORT(is_windows)();
void RIGCHECK_IMPORT(queue_variable)(const char* name);
bool RIGCHECK_IMPORT(is_terminal)(int descriptor);
int RIGCHECK_IMPORT(terminal_columns)();

/// Gives a FileKind.
int RIGCHECK_IMPORT(kind_of)(const char* path);
bool RIGCHECK_IMPORT(is_same_file)(const char* a, const char* b);
/// Gives the descriptor that a path such as /dev/stdout names, or a negative number.
int RIGCHECK_IMPORT(named_descriptor)(const char* path);
int RIGCHECK_IMPORT(queue_working_folder)();
// These two queue no parcel if they do not know.
void RIGCHECK_IMPORT(queue_real_path)(const char* path);
void RIGCHECK_IMPORT(queue_stored_name)(const char* path);
/// Queues a parcel for each entry: a byte for its FileKind, a byte that is 1 for a link, and then its name.
int RIGCHECK_IMPORT(queue_entries)(const char* folder);
int RIGCHECK_IMPORT(make_folders)(const char* folder);

// These give and take descriptors. Closing one that the program was started with does nothing.
int RIGCHECK_IMPORT(open_to_read)(const char* path);
/// Opens the output that `path` names. If that is a file, the bytes go to a new one beside `target`.
int RIGCHECK_IMPORT(open_to_write)(const char* path, const char* target);
/// Gives 0 for anything but a regular file.
double RIGCHECK_IMPORT(size_of)(int descriptor);
double RIGCHECK_IMPORT(read_some)(int descriptor, char* room, std::size_t size);
int RIGCHECK_IMPORT(write_all)(int descriptor, const char* bytes, std::size_t size);
int RIGCHECK_IMPORT(finish_output)(int descriptor);
/// Gives the new file the name of its target. Closing it without this deletes it.
int RIGCHECK_IMPORT(commit_output)(int descriptor);
void RIGCHECK_IMPORT(close_file)(int descriptor);

}  // namespace rigcheck::platform::host

namespace rigcheck::platform {

[[nodiscard]] std::optional<SharedBytes> next_parcel();
/// Gives an empty text if there is no parcel.
[[nodiscard]] std::string next_text();
[[nodiscard]] std::vector<std::string> all_texts();

/// Writes to one of the results of the call that the host has made.
class HostResult final : public ByteSink {
 public:
  explicit HostResult(int result) : result_(result) {}
  void write(Bytes bytes) override { host::give(result_, bytes.data(), bytes.size()); }

 private:
  int result_;
};

/// A worker's instance does this when it is asked: it runs the job on the next parcel, and gives the answer as result
/// 0.
void run_job(std::size_t job);

}  // namespace rigcheck::platform
