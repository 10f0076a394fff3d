#pragma once

#include <atomic>

namespace haulplan::cli {

/// From now on Ctrl-C, SIGTERM and SIGHUP set the flag and let the program go on. One that comes more than a
/// second after the first ends it at once.
const std::atomic<bool>& catch_interrupts();

}  // namespace haulplan::cli
