#include "tm/tracing/filter.hpp"

#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace tae::tracing {

#if defined(__x86_64__)
namespace {

/// A call that matters only if one of its arguments has, or lacks, a certain value.
struct Conditional {
  std::uint32_t call = 0;
  std::uint32_t argument = 0;
  std::uint16_t test = BPF_JEQ;
  std::uint32_t value = 0;
  bool stops_if = true;
};

// The numbers are those of openat2, faccessat2, fchmodat2 and io_uring_setup, which old headers
// lack.
constexpr std::array<std::uint32_t, 52> always{
    SYS_openat,     SYS_open,      SYS_creat,      437,          SYS_stat,
    SYS_lstat,      SYS_access,    SYS_faccessat,  439,          SYS_readlink,
    SYS_readlinkat, SYS_execve,    SYS_execveat,   SYS_chdir,    SYS_getdents,
    SYS_getdents64, SYS_mkdir,     SYS_mkdirat,    SYS_mknod,    SYS_mknodat,
    SYS_rmdir,      SYS_unlink,    SYS_unlinkat,   SYS_rename,   SYS_renameat,
    SYS_renameat2,  SYS_link,      SYS_linkat,     SYS_symlink,  SYS_symlinkat,
    SYS_truncate,   SYS_ftruncate, SYS_chmod,      SYS_fchmodat, 452,
    SYS_chown,      SYS_lchown,    SYS_fchownat,   SYS_utime,    SYS_utimes,
    SYS_utimensat,  SYS_futimesat, SYS_connect,    SYS_accept,   SYS_accept4,
    SYS_ptrace,     425,           SYS_newfstatat, SYS_statx,    SYS_mount,
    SYS_chroot,     SYS_setns};

constexpr std::array conditionals{
    Conditional{SYS_read}, Conditional{SYS_readv}, Conditional{SYS_pread64},
    Conditional{SYS_preadv}, Conditional{SYS_preadv2}, Conditional{SYS_recvmsg},
    Conditional{SYS_tee}, Conditional{SYS_fcntl}, Conditional{SYS_recvfrom},
    Conditional{SYS_splice}, Conditional{SYS_copy_file_range}, Conditional{SYS_sendfile, 1},
    Conditional{SYS_mmap, 4}, Conditional{SYS_dup},
    Conditional{SYS_dup2, 0, BPF_JGT, STDERR_FILENO, false},
    Conditional{SYS_dup3, 0, BPF_JGT, STDERR_FILENO, false},
    Conditional{SYS_write, 0, BPF_JEQ, STDERR_FILENO},
    Conditional{SYS_writev, 0, BPF_JEQ, STDERR_FILENO},
    Conditional{SYS_sendto, 4, BPF_JEQ, 0, false},
    Conditional{SYS_clone, 0, BPF_JSET, CLONE_UNTRACED},
    // The C library spells fstat in this way.
    Conditional{SYS_newfstatat, 3, BPF_JEQ, AT_EMPTY_PATH, false}};

}  // namespace

bool start_filter() {
  constexpr std::uint32_t other_convention = 0x40000000;
  std::array<sock_filter, 8 + 2 * always.size() + 5 * conditionals.size()> code{};
  std::uint16_t size = 0;
  const auto add = [&](unsigned operation, std::size_t operand, std::uint8_t if_true = 0,
                       std::uint8_t if_false = 0) {
    code.at(size++) = {static_cast<std::uint16_t>(operation), if_true, if_false,
                       static_cast<std::uint32_t>(operand)};
  };
  const auto answer = [&](bool stops) {
    add(BPF_RET | BPF_K, stops ? SECCOMP_RET_TRACE : SECCOMP_RET_ALLOW);
  };
  add(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, arch));
  add(BPF_JMP | BPF_JEQ, AUDIT_ARCH_X86_64, 0, 2);
  add(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr));
  add(BPF_JMP | BPF_JGE, other_convention, 0, 1);
  add(BPF_RET | BPF_K, SECCOMP_RET_TRACE | 1U);
  for (const Conditional& each : conditionals) {
    add(BPF_JMP | BPF_JEQ, each.call, 0, 4);
    add(BPF_LD | BPF_W | BPF_ABS,
        offsetof(seccomp_data, args) + sizeof(std::uint64_t) * each.argument);
    add(BPF_JMP | each.test, each.value, 0, 1);
    answer(each.stops_if);
    answer(!each.stops_if);
  }
  for (const std::uint32_t call : always) {
    add(BPF_JMP | BPF_JEQ, call, 0, 1);
    answer(true);
  }
  answer(false);
  const sock_fprog program{size, code.data()};
  // Older kernels would otherwise slow the program down, against attacks that are no concern here.
  return ::prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         (::syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_SPEC_ALLOW,
                    &program) == 0 ||
          ::syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, 0, &program) == 0);
}
#else
bool start_filter() { return false; }
#endif

}  // namespace tae::tracing
