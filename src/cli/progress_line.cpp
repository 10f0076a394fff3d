#include "cli/progress_line.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "cli/output.hpp"
#include "text/wording.hpp"

namespace haulplan::cli {

ProgressLine::ProgressLine() : terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
    if (terminal_) tell("\r\x1b[K");
}

void ProgressLine::show(const Progress& progress) {
    if (!terminal_ && progress.seconds < next_log_) return;
    while (next_log_ <= progress.seconds) next_log_ *= 2;
    const std::string unserved = progress.unserved > 0 ? fmt::format(", {} unserved", progress.unserved) : "";
    const std::string bound =
        progress.lower_bound && progress.gap
            ? fmt::format("  bound {:.2f}  gap {:.2f}%", *progress.lower_bound, 100 * *progress.gap)
            : "";
    const std::string line =
        fmt::format("{:5.1f} s  cost {:.2f}{}  {}{}  {} iterations", progress.seconds, progress.cost, bound,
                    counted(progress.trucks, "truck"), unserved, progress.iterations);
    tell(terminal_ ? "\r" + line + "\x1b[K" : line + "\n");
}

}  // namespace haulplan::cli
