#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// All time as periods, each with one slowdown (Ichoua, Gendreau and Potvin, 2003). *Ground* is measured by
/// the time that it takes in free flow.
class TrafficProfile {
public:
    explicit TrafficProfile(std::vector<Traffic> traffic = {}) {
        std::erase_if(traffic, [](const Traffic& jam) {
            return jam.slowdown == 1 || jam.window.from == jam.window.to;
        });
        std::ranges::sort(traffic, {}, [](const Traffic& jam) { return jam.window.from; });
        for (const auto& [window, factor] : traffic) {
            if (ends_.empty() || ends_.back() < window.from) add(window.from, 1);
            add(window.to, factor);
        }
        if (ends_.empty() || ends_.back() != unlimited) add(unlimited, 1);
    }

    [[nodiscard]] bool any() const { return ends_.size() > 1; }
    [[nodiscard]] std::size_t period_at(double time) const {
        return std::upper_bound(ends_.begin(), ends_.end() - 1, time) - ends_.begin();
    }
    /// The last period has none.
    [[nodiscard]] double end(std::size_t period) const { return ends_[period]; }
    [[nodiscard]] double slowdown(std::size_t period) const { return slowdowns_[period]; }

    [[nodiscard]] bool is_free_between(double from, double to) const {
        const std::size_t period = period_at(from);
        return slowdowns_[period] == 1 && to <= ends_[period];
    }

    [[nodiscard]] double arrival(double departure, double ground) const {
        std::size_t period = period_at(departure);
        for (; departure + ground * slowdowns_[period] > ends_[period]; ++period) {
            ground -= (ends_[period] - departure) / slowdowns_[period];
            departure = ends_[period];
        }
        return departure + ground * slowdowns_[period];
    }

    /// The last from which it arrives by this time.
    [[nodiscard]] double departure(double arrival, double ground) const {
        std::size_t period = period_at(arrival);
        for (; period > 0 && arrival - ground * slowdowns_[period] < ends_[period - 1]; --period) {
            ground -= (arrival - ends_[period - 1]) / slowdowns_[period];
            arrival = ends_[period - 1];
        }
        return arrival - ground * slowdowns_[period];
    }

private:
    void add(double end, double factor) {
        ends_.push_back(end);
        slowdowns_.push_back(factor);
    }

    std::vector<double> ends_;
    std::vector<double> slowdowns_;
};

}  // namespace haulplan
