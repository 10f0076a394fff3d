#pragma once

#include <atomic>
#include <cstdint>
#include <limits>
#include <optional>

#include "system/stopwatch.hpp"

namespace haulplan {

/// What a solver may spend. It is only read, so threads share it.
struct Budget {
    Stopwatch clock{};
    /// On `clock`.
    double deadline = std::numeric_limits<double>::infinity();
    std::optional<std::uint64_t> iterations{};
    const std::atomic<bool>* stop = nullptr;
    unsigned threads = 1;
    /// Whether the user set a limit, rather than leave the default.
    bool chosen = false;
    /// Set when the plan is proven good enough.
    const std::atomic<bool>* done = nullptr;

    [[nodiscard]] bool stopped() const {
        const auto set = [](const std::atomic<bool>* flag) {
            return flag != nullptr && flag->load(std::memory_order_relaxed);
        };
        return set(stop) || set(done);
    }
    [[nodiscard]] bool expired() const { return stopped() || clock.seconds() >= deadline; }
};

}  // namespace haulplan
