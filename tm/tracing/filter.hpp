#pragma once

namespace tae::tracing {

/// Makes this process, and all that it starts, stop for its tracer at each call that names a file,
/// reads standard input or reaches a socket. Returns whether the kernel allows that.
bool start_filter();

}  // namespace tae::tracing
