// The heap and the stack that the Mem arrays reach.
#include <cstdlib>

#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

constexpr Int char_type = 2;
/// IRAF rounds its buffers up, and programs that overrun one slightly have come to rely on it.
constexpr std::size_t spare_bytes = 16;

Int bytes_of_type(Int type) {
  // From TY_BOOL to TY_USHORT.
  constexpr std::array<Int, 11> sizes{8, 2, 2, 8, 8, 4, 8, 8, 8, 8, 2};
  if (type < 1 || type > std::ssize(sizes))
    end_task({corrupt_memory, "No data type has the code " + std::to_string(type)});
  return sizes[static_cast<std::size_t>(type - 1)];
}

std::size_t buffer_bytes(Int count, Int type) {
  constexpr Int most = Int{1} << 56;
  if (count < 0 || count > most)
    throw system_failure(out_of_memory, std::to_string(count) + " elements");
  return static_cast<std::size_t>((count + (type == char_type ? 1 : 0)) * bytes_of_type(type));
}

std::uintptr_t number_of(const void* address) { return reinterpret_cast<std::uintptr_t>(address); }

Pointer remember_buffer(void* buffer, std::size_t bytes, Int type) {
  if (buffer == nullptr) throw system_failure(out_of_memory, std::to_string(bytes) + " bytes");
  if (process().checks_bounds) process().buffer_sizes[number_of(buffer)] = bytes;
  return static_cast<Pointer>(number_of(buffer)) / bytes_of_type(type) + 1;
}

void* forget_buffer(Pointer pointer, Int type) {
  void* const buffer = address_of<char>((pointer - 1) * bytes_of_type(type) + 1);
  if (process().checks_bounds && process().buffer_sizes.erase(number_of(buffer)) == 0)
    end_task({corrupt_memory, "Freed a pointer that malloc did not give, or one of another type"});
  return buffer;
}

void allocate_zeroed(Pointer& pointer, Int count, Int type) {
  guarded([&] {
    const std::size_t bytes = buffer_bytes(count, type);
    pointer = remember_buffer(std::calloc(bytes + spare_bytes, 1), bytes, type);
  });
}

}  // namespace

void release_stack(std::size_t depth) {
  Process& state = process();
  for (; state.stack.size() > depth; state.stack.pop_back()) {
    if (state.checks_bounds) state.buffer_sizes.erase(number_of(state.stack.back()));
    std::free(state.stack.back());
  }
}

SPP_PROCEDURE(void, malloc, Pointer& pointer, const Int& count, const Int& type) {
  allocate_zeroed(pointer, count, type);
}

SPP_PROCEDURE(void, calloc, Pointer& pointer, const Int& count, const Int& type) {
  allocate_zeroed(pointer, count, type);
}

SPP_PROCEDURE(void, realloc, Pointer& pointer, const Int& count, const Int& type) {
  if (pointer == 0) return allocate_zeroed(pointer, count, type);
  guarded([&] {
    const std::size_t bytes = buffer_bytes(count, type);
    pointer = remember_buffer(std::realloc(forget_buffer(pointer, type), bytes + spare_bytes),
                              bytes, type);
  });
}

SPP_PROCEDURE(void, mfree, Pointer& pointer, const Int& type) {
  if (pointer != 0) std::free(forget_buffer(pointer, type));
  pointer = 0;
}

SPP_PROCEDURE(void, smark, Pointer& mark) { mark = std::ssize(process().stack) + 1; }

SPP_PROCEDURE(void, salloc, Pointer& pointer, const Int& count, const Int& type) {
  guarded([&] {
    const std::size_t bytes = buffer_bytes(count, type);
    process().stack.push_back(std::malloc(bytes + spare_bytes));
    pointer = remember_buffer(process().stack.back(), bytes, type);
  });
}

SPP_PROCEDURE(void, sfree, const Pointer& mark) {
  if (mark < 0 || mark > std::ssize(process().stack) + 1)
    end_task(system_failure(stack_underflow, ""));
  if (mark > 0) release_stack(static_cast<std::size_t>(mark - 1));
}

SPP_PROCEDURE(Int, sizeof, const Int& type) { return bytes_of_type(type) / Int{sizeof(Char)}; }

SPP_PROCEDURE(Pointer, coerce, const Pointer& pointer, const Int& from, const Int& to) {
  const Int unit = bytes_of_type(to);
  return ((pointer - 1) * bytes_of_type(from) + (from == char_type ? 0 : unit - 1)) / unit + 1;
}

extern "C" void spp_refuse_subscript(const char* place, const char* array, Int subscript,
                                     Int extent) {
  end_task({access_violation, std::string(place) + ": subscript " + std::to_string(subscript) +
                                  " of " + array + " is outside 1 to " + std::to_string(extent)});
}

extern "C" void* spp_checked_memory(const char* place, const char* array, void* address,
                                    Int bytes) {
  const auto& sizes = process().buffer_sizes;
  if (auto buffer = sizes.upper_bound(number_of(address)); buffer != sizes.begin()) {
    --buffer;
    const std::size_t offset = number_of(address) - buffer->first;
    if (offset <= buffer->second && static_cast<std::size_t>(bytes) <= buffer->second - offset)
      return address;
  }
  end_task({access_violation, std::string(place) + ": subscript of " + array +
                                  " is outside every buffer of malloc and salloc"});
}

}  // namespace tae::spp::runtime
