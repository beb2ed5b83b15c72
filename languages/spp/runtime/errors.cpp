// Errors: a flag and a count of handlers, with no unwinding unless the task ends.
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "languages/spp/runtime/process.hpp"

int spp_has_failed = 0;

namespace tae::spp::runtime {
namespace {

std::string usual_text(Int code) {
  switch (code) {
    case access_violation: return "Invalid memory reference";
    case arithmetic_fault: return "Arithmetic fault, such as integer division by zero";
    case interrupted: return "Interrupt";
    case broken_pipe: return "Write to a pipe that has no reader";
    case variable_not_a_number: return "Environment variable is missing or not a number";
    case no_variable: return "Environment variable not found";
    case corrupt_memory: return "Memory has been corrupted";
    case out_of_memory: return "Out of memory";
    case stack_underflow: return "sfree was given no mark of smark";
    case bad_record: return "The CL broke the IPC protocol";
    case no_parameter: return "No value for parameter";
    case not_a_boolean: return "Parameter is not yes or no";
    case not_a_character: return "Parameter is not a character";
    case not_a_number: return "Parameter is not a number";
    case not_a_keyword: return "Unknown or ambiguous keyword";
    case would_overwrite: return "File already exists";
    case cannot_delete: return "Cannot delete file";
    case bad_descriptor: return "No open file has this descriptor";
    case bad_mode: return "Unknown access mode for file";
    case bad_file_type: return "Unknown type for file";
    case cannot_read: return "File is not open for reading";
    case cannot_write: return "File is not open for writing";
    case cannot_open: return "Cannot open file";
    case read_fault: return "Cannot read file";
    case nothing_to_delete: return "No such file to delete";
    case cannot_rename: return "Cannot rename file";
    case cannot_seek: return "Cannot seek in file";
    case unknown_setting: return "This runtime lacks the option of fseti";
    case unknown_status: return "This runtime lacks the option of fstat";
    case write_fault: return "Cannot write file";
    case endless_name: return "Logical directory is defined by itself";
    case cannot_change_folder: return "Cannot change directory";
    default: return "System error " + std::to_string(code);
  }
}

}  // namespace

Process& process() {
  static Process one;
  return one;
}

Failure system_failure(Int code, std::string_view subject) {
  return {code, usual_text(code) + (subject.empty() ? "" : " (" + std::string(subject) + ")")};
}

Failure host_failure(Int code, std::string_view subject) {
  const int cause = errno;
  Failure error = system_failure(code, subject);
  error.message.append(": ").append(std::strerror(cause));
  return error;
}

void end_task(Failure error) {
  if (process().is_in_task == 0) {
    // The caller is a main program in C or Fortran.
    write_bytes(2, "ERROR: " + error.message + '\n');
    std::exit(EXIT_FAILURE);
  }
  process().error = std::move(error);
  siglongjmp(process().task_end, 1);
}

void raise_error(Int code, std::string_view message) {
  Process& state = process();
  code = std::max<Int>(code, 1);
  if (spp_has_failed != 0) {
    if (code == state.error.code) return;
    end_task({state.error.code, state.error.message + "; then: " + std::string(message)});
  }
  state.error = {code, std::string(message)};
  spp_has_failed = 1;
  if (state.handler_count == 0) end_task(state.error);
}

extern "C" void spp_post_handler() {
  if (spp_has_failed != 0) end_task(process().error);
  ++process().handler_count;
  process().error.code = 0;
}

extern "C" int spp_drop_handler() {
  if (process().handler_count > 0) --process().handler_count;
  return std::exchange(spp_has_failed, 0);
}

SPP_PROCEDURE(void, error, const Int& code, const Char* message) {
  raise_error(code, text_of(message));
}

SPP_PROCEDURE(void, fatal, const Int& code, const Char* message) {
  end_task({std::max<Int>(code, 1), text_of(message)});
}

SPP_PROCEDURE(void, erract, const Int& action) {
  constexpr Int raise_again = 2;
  constexpr Int warn = 3;
  const Failure error{std::max<Int>(process().error.code, 1), process().error.message};
  if (action == raise_again) return raise_error(error.code, error.message);
  if (action != warn) end_task(error);
  spp_has_failed = 0;
  guarded([&] { stream_at(std_err)->write("Warning: " + error.message + '\n'); });
}

SPP_PROCEDURE(Int, errcode) { return process().error.code; }

SPP_PROCEDURE(Int, errget, Char* out, const Int& most) {
  store(process().error.message, out, most);
  return process().error.code;
}

SPP_PROCEDURE(void, syserr, const Int& code) { raise_error(code, usual_text(code)); }

SPP_PROCEDURE(void, syserrs, const Int& code, const Char* subject) {
  raise_error(code, system_failure(code, text_of(subject)).message);
}

SPP_PROCEDURE(void, onerror, spp_procedure* clean_up) {
  auto& posted = process().clean_ups;
  if (std::ranges::find(posted, clean_up) == posted.end()) posted.push_back(clean_up);
}

SPP_PROCEDURE(void, onerror_remove, spp_procedure* clean_up) {
  std::erase(process().clean_ups, clean_up);
}

}  // namespace tae::spp::runtime
