#include "cli/interrupt.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace haulplan::cli {
namespace {

std::atomic<bool> interrupted{false};
std::atomic<std::int64_t> first_interrupt_ms{-1};

/// Tools such as `timeout` signal both a process and its group, so two signals close together count as one.
extern "C" void on_interrupt(int signal) {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    const std::int64_t ms = std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
    std::int64_t first = -1;
    if (!first_interrupt_ms.compare_exchange_strong(first, ms) && ms - first > 1000) {
        static_cast<void>(std::signal(signal, SIG_DFL));
        static_cast<void>(std::raise(signal));
    }
    interrupted = true;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
    struct sigaction action {};
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    // Under nohup it is ignored, and must stay so.
    if (struct sigaction old{}; sigaction(SIGHUP, nullptr, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, nullptr);
    return interrupted;
}

}  // namespace haulplan::cli
