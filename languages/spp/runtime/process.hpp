#pragma once

#include <array>
#include <csetjmp>
#include <csignal>
#include <map>
#include <new>
#include <optional>

#include "languages/common/formatter.hpp"
#include "languages/spp/runtime/stream.hpp"

namespace tae::spp::runtime {

/// The numbers of IRAF's <syserr.h>, which programs test for.
enum Code : std::int16_t {
  access_violation = 501,
  arithmetic_fault = 502,
  interrupted = 503,
  broken_pipe = 504,
  bad_command = 512,
  unknown_task = 513,
  variable_not_a_number = 552,
  no_variable = 553,
  corrupt_memory = 570,
  out_of_memory = 572,
  stack_underflow = 577,
  bad_record = 582,
  no_parameter = 602,
  not_a_boolean = 603,
  not_a_character = 604,
  not_a_number = 605,
  not_a_keyword = 608,
  would_overwrite = 726,
  cannot_delete = 728,
  bad_descriptor = 733,
  bad_mode = 734,
  bad_file_type = 735,
  cannot_read = 739,
  cannot_write = 740,
  cannot_open = 741,
  read_fault = 746,
  nothing_to_delete = 747,
  cannot_rename = 748,
  cannot_seek = 752,
  unknown_setting = 753,
  unknown_status = 755,
  write_fault = 759,
  endless_name = 763,
  cannot_change_folder = 778,
};

/// Thrown within the runtime, and turned into an error of SPP by `guarded`.
struct Failure {
  Int code = 0;
  std::string message;
};

/// The usual text for the code, and then the subject in parentheses.
Failure system_failure(Int code, std::string_view subject);
/// The same, with the cause that `errno` names.
Failure host_failure(Int code, std::string_view subject);

enum StandardStream : std::uint8_t { cl_in = 1, cl_out, std_in, std_out, std_err, first_file = 10 };

/// A `printf` that waits for arguments.
struct Printing {
  iraf::Formatter formatter;
  std::shared_ptr<Stream> stream;  ///< Null if the text is for the parameter.
  std::string parameter;
  bool closes_stream = false;
};

struct Scanning {
  std::vector<Char> line{0};
  Int at = 1;
  Int count = 0;
  bool has_stopped = false;
};

/// Everything that SPP's library remembers between calls. Its procedures take no context, so there
/// is one for the process.
struct Process {
  bool is_connected = false;  ///< To a CL.
  std::map<std::string, std::string> parameters;
  std::map<std::string, std::string> environment;

  Failure error;
  int handler_count = 0;
  std::vector<spp_procedure*> clean_ups;
  std::array<Int, 4> exception_handlers{};  ///< From `access_violation` on.
  sigjmp_buf task_end{};
  volatile std::sig_atomic_t is_in_task = 0;

  std::vector<std::shared_ptr<Stream>> streams{first_file};
  std::vector<std::string> temporary_files;
  Int temporary_count = 0;
  std::optional<Printing> printing;
  Scanning scanning;

  std::vector<void*> stack;
  bool checks_bounds = false;
  std::map<std::uintptr_t, std::size_t> buffer_sizes;
};

Process& process();

/// Leaves the task, whatever handlers are posted.
[[noreturn]] void end_task(Failure error);

/// Runs the body of a procedure. After a failure the result is EOF, so that a loop ends.
template <class Body>
auto guarded(Body body) -> decltype(body()) {
  Failure error;
  try {
    return body();
  } catch (Failure& thrown) {
    error = std::move(thrown);
  } catch (const std::bad_alloc&) {
    error = system_failure(out_of_memory, "");
  }
  raise_error(error.code, error.message);
  return static_cast<decltype(body())>(end_of_file);
}

/// Gives an object to SPP, which holds it as a pointer until it calls for `close_handle`.
template <class T>
Pointer handle_of(std::unique_ptr<T> object) {
  return pointer_to(reinterpret_cast<const char*>(object.release()));
}

template <class T>
T& object_at(Pointer handle) {
  if (handle == 0) end_task({access_violation, "A list or pset was used that is not open"});
  return *reinterpret_cast<T*>(address_of<char>(handle));
}

template <class T>
void close_handle(Pointer handle) {
  if (handle != 0) std::default_delete<T>()(&object_at<T>(handle));
}

/// The stream with a descriptor of SPP.
const std::shared_ptr<Stream>& stream_at(Int descriptor);
Int add_stream(std::shared_ptr<Stream> stream);
/// For a name such as STDIN; otherwise 0.
Int standard_descriptor(std::string_view name);
std::shared_ptr<Stream> open_file(const std::string& name, Int mode, Int type);
/// Closes what a task left open and deletes its temporary files, and then throws any failure.
void close_task_files();
void release_stack(std::size_t depth);

std::optional<std::string> find_variable(const std::string& name);
/// Whether a switch such as `clobber` is on.
bool is_switched_on(const std::string& name);
/// Expands logical directories, as in `home$login.cl`.
std::string host_path(std::string name);

/// Nothing at the end of a list.
std::optional<std::string> parameter_text(const std::string& name);
std::string required_parameter(const std::string& name);
void put_text_parameter(const std::string& name, const std::string& text);
/// A string constant of the CL.
std::string quoted_text(std::string_view text);

void start_scan(std::string_view line);

}  // namespace tae::spp::runtime
