#include "languages/spp/runtime/connection.hpp"

#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <system_error>

#include "languages/spp/runtime/process.hpp"
#include "libtae/wire/iraf_ipc.hpp"

namespace tae::spp::runtime {
namespace {

namespace ipc = wire::ipc;
constexpr std::size_t record_chars = ipc::most_bytes / sizeof(Char);

std::string_view bytes_in(std::span<const Char> chars) {
  return {reinterpret_cast<const char*>(chars.data()), chars.size_bytes()};
}

/// An interrupt waits, since half a record would leave the CL lost.
void send_records(std::string_view request, std::string_view data) {
  std::string records;
  ipc::append_records(records, ipc::widened(request));
  ipc::append_records(records, data);
  sigset_t interrupts;
  sigset_t before;
  sigemptyset(&interrupts);
  sigaddset(&interrupts, SIGINT);
  sigaddset(&interrupts, SIGTERM);
  sigprocmask(SIG_BLOCK, &interrupts, &before);
  if (!write_bytes(STDOUT_FILENO, records)) std::_Exit(EXIT_FAILURE);  // The CL is gone.
  sigprocmask(SIG_SETMASK, &before, nullptr);
}

/// CLIN and CLOUT are the records themselves. The others ask the CL for each transfer.
class ClStream final : public Stream {
 public:
  ClStream(int number, const char* stream_name, Int stream_mode,
           std::shared_ptr<ipc::Reader> reader)
      : Stream(stream_name, stream_mode, text_file), number_(number), reader_(std::move(reader)) {}

 private:
  std::string next_record() {
    try {
      return reader_->next().value_or("");
    } catch (const std::system_error& error) {
      throw system_failure(bad_record, error.what());
    }
  }

  std::string request(const char* verb, std::size_t count) const {
    stream_at(cl_out)->flush();
    return verb + ('(' + std::to_string(number_) + ',' + std::to_string(count) + ")\n");
  }

  void receive(std::vector<Char>& chars) override {
    if (number_ != cl_in) {
      send_records(request("xfer", record_chars), "");
      if (std::strtol(ipc::narrowed(next_record()).c_str(), nullptr, 10) <= 0) return;
    }
    const std::string data = next_record();
    chars.resize(data.size() / sizeof(Char));
    if (!chars.empty()) std::memcpy(chars.data(), data.data(), chars.size() * sizeof(Char));
  }

  void send(std::span<const Char> chars) override {
    while (!chars.empty()) {
      const auto part = chars.first(std::min(chars.size(), record_chars));
      send_records(number_ == cl_out ? "" : request("xmit", part.size()), bytes_in(part));
      chars = chars.subspan(part.size());
    }
  }

  int number_;
  std::shared_ptr<ipc::Reader> reader_;
};

void keep_errors_in_order() {
  stream_at(std_err)->flushes_lines = true;
  stream_at(std_err)->companion = stream_at(std_out);
}

}  // namespace

void use_host_streams() {
  auto& streams = process().streams;
  streams[cl_in] = streams[std_in] = descriptor_stream(STDIN_FILENO, "STDIN", read_only, text_file);
  streams[cl_out] = streams[std_out] =
      descriptor_stream(STDOUT_FILENO, "STDOUT", write_only, text_file);
  streams[std_err] = descriptor_stream(STDERR_FILENO, "STDERR", write_only, text_file);
  streams[std_out]->flushes_lines = ::isatty(STDOUT_FILENO) != 0;
  streams[std_in]->companion = streams[std_out];
  keep_errors_in_order();
}

void connect_to_cl() {
  process().is_connected = true;
  const auto reader = std::make_shared<ipc::Reader>(STDIN_FILENO);
  for (const char* const name : {"CLIN", "CLOUT", "STDIN", "STDOUT", "STDERR"}) {
    const auto number = static_cast<int>(standard_descriptor(name));
    process().streams[static_cast<std::size_t>(number)] = std::make_shared<ClStream>(
        number, name, number == cl_in || number == std_in ? read_only : write_only, reader);
  }
  stream_at(std_in)->companion = stream_at(std_out);
  keep_errors_in_order();
}

}  // namespace tae::spp::runtime
