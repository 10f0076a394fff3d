#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// A truck has at most so many rests, with those of its `driving_hours`.
inline constexpr std::size_t most_rests = 4;

[[nodiscard]] inline std::size_t day_count(const Truck& truck) {
    return truck.days.empty() ? 1 : truck.days.size();
}

/// The truck for one route: with that day's shift and breaks, no `days`, and its `driving_hours` among its
/// `rests`.
[[nodiscard]] Truck on_day(const Problem& problem, const Truck& truck, std::size_t day);

/// What a plan calls the day; empty for a truck without days.
[[nodiscard]] std::string day_label(const Clock& clock, const Truck& truck, std::size_t day);
[[nodiscard]] std::optional<std::size_t> find_day(const Clock& clock, const Truck& truck,
                                                  const std::string& label);

/// A type of truck on one of its days, as plans are made for it.
struct Duty {
    std::size_t type = 0;
    std::size_t day = 0;
    /// From `on_day`. Its shift ends at the last moment that margin and overtime allow, and its rent includes
    /// the `lease_share`.
    Truck truck{};
    /// From then on, overtime is paid.
    double due = unlimited;
    /// The lease, spread over all the days. A plan pays at least that for each route.
    double lease_share = 0;
};

/// All duties of a problem, by type and then by day.
class Roster {
public:
    Roster(const Problem& problem, double margin);

    /// After the type's first day has changed.
    void refresh(const Problem& problem, std::size_t type) {
        duties_[first_[type]] = duty_of(problem, type, 0);
    }

    [[nodiscard]] std::span<const Duty> all() const { return duties_; }
    [[nodiscard]] std::size_t index_of(std::size_t type, std::size_t day) const { return first_[type] + day; }
    [[nodiscard]] const Duty& at(std::size_t type, std::size_t day) const {
        return duties_[index_of(type, day)];
    }

private:
    [[nodiscard]] Duty duty_of(const Problem& problem, std::size_t type, std::size_t day) const;

    double margin_;
    std::vector<Duty> duties_;
    std::vector<std::size_t> first_;
};

}  // namespace haulplan
