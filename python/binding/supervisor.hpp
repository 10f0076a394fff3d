#pragma once

#include <atomic>
#include <functional>

#include "binding.hpp"

namespace haulplan::binding {

using ProgressListener = std::function<void(const Progress&)>;

/// Runs `work` on a thread of its own, without the GIL. Meanwhile this thread heeds Python's signals, and
/// passes progress to `callback`, unless that is None. An exception from either sets the stop flag, and is
/// raised once the work has ended. A callback that returns True sets it too.
void supervise(const std::function<void(const std::atomic<bool>&, const ProgressListener&)>& work,
               nb::handle callback);

}  // namespace haulplan::binding
