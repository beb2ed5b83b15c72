#pragma once

namespace tae::spp::runtime {

/// Makes the standard streams those of the process.
void use_host_streams();
/// Makes them those of the CL, which speaks IRAF's IPC on standard input and output.
void connect_to_cl();

}  // namespace tae::spp::runtime
