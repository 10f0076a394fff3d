#pragma once

#include "haulplan/solve.hpp"

namespace haulplan::cli {

/// Progress on standard error: on a terminal one line that is rewritten, and wiped at the end; elsewhere a
/// line after each doubling of the time, which keeps a log short.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ProgressLine(ProgressLine&&) = delete;
    ProgressLine& operator=(ProgressLine&&) = delete;

    void show(const Progress& progress);

private:
    bool terminal_;
    double next_log_ = 1;
};

}  // namespace haulplan::cli
