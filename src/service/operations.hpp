#pragma once

#include "service/workers.hpp"

namespace haulplan::roads {
class PreparedNetwork;
}

namespace haulplan::service {

/// What a worker does. It uses up the network, which may be null.
[[nodiscard]] http::Response perform(Task& task, const Settings& settings, roads::PreparedNetwork* network,
                                     const std::atomic<bool>& stop,
                                     const Workers::ProgressListener& listener);

}  // namespace haulplan::service
