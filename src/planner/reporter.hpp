#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "exact/core/incumbent.hpp"
#include "search/search.hpp"

namespace haulplan {

/// Joins what the running search has and what the incumbent has into one line of progress. Only for the
/// thread that called `solve`.
class Reporter {
public:
    /// A search seldom hands over its plan, so with a `gap` above 0 its progress is watched, to end the work
    /// sooner.
    Reporter(const search::Task& task, const Stopwatch& clock, exact::Incumbent& incumbent, double gap);

    /// `earlier` iterations were made by other searches.
    void relay(Progress progress, std::uint64_t earlier);
    /// While no search runs.
    void report(std::uint64_t iterations);

private:
    void show(Progress progress, const exact::Incumbent::Summary& known);

    std::function<void(const Progress&)> callback_;
    const Stopwatch& clock_;
    exact::Incumbent& incumbent_;
    double gap_;
    bool trucks_first_;
    std::size_t optional_;
    std::size_t unplanned_;
    double shown_ = unlimited;
};

}  // namespace haulplan
