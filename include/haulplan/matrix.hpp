#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan {

/// The entry for a pair of hubs with no way from the first to the second.
inline constexpr double unreachable = std::numeric_limits<double>::infinity();

/// A distance (or a duration) from every hub to every other. It need not be symmetric, nor keep the
/// triangle inequality. It can be large, so it moves and is never copied.
class HubMatrix {
public:
    /// All entries start at zero. Throws InputError if a hub is named twice, or if memory cannot hold it.
    explicit HubMatrix(std::vector<std::string> hubs);

    // These two work out their entries on demand, so they have no `row`. The library's own functions never
    // hand out such a matrix.

    /// The straight lines between these positions, times `scale`.
    HubMatrix(std::vector<std::string> hubs, std::vector<Position> positions, double scale);
    /// Threads must be able to share `entry`.
    HubMatrix(std::vector<std::string> hubs, std::function<double(std::size_t, std::size_t)> entry);

    [[nodiscard]] bool is_stored() const { return stored_; }
    [[nodiscard]] std::size_t size() const { return hubs_.size(); }
    [[nodiscard]] const std::vector<std::string>& hubs() const { return hubs_; }
    [[nodiscard]] std::optional<std::size_t> find(const std::string& hub) const;

    [[nodiscard]] std::span<double> row(std::size_t from) { return {values_.get() + from * size(), size()}; }
    [[nodiscard]] std::span<const double> row(std::size_t from) const {
        return {values_.get() + from * size(), size()};
    }

    [[nodiscard]] double at(std::size_t from, std::size_t to) const {
        return stored_ ? row(from)[to] : work_out(from, to);
    }

    /// Empty unless its entries are straight lines that are worked out on demand.
    [[nodiscard]] const std::vector<Position>& positions() const { return positions_; }
    [[nodiscard]] double scale() const { return scale_; }

    /// Throws std::out_of_range for a hub that the matrix lacks.
    [[nodiscard]] double between(const std::string& from, const std::string& to) const {
        return at(index_.at(from), index_.at(to));
    }

    HubMatrix(HubMatrix&&) = default;
    HubMatrix& operator=(HubMatrix&&) = default;
    HubMatrix(const HubMatrix&) = delete;
    HubMatrix& operator=(const HubMatrix&) = delete;
    ~HubMatrix() = default;

private:
    void index_hubs();
    [[nodiscard]] double work_out(std::size_t from, std::size_t to) const;

    std::vector<std::string> hubs_;
    std::unordered_map<std::string, std::size_t> index_;
    std::shared_ptr<double> values_;
    std::vector<Position> positions_;
    double scale_ = 1;
    std::function<double(std::size_t, std::size_t)> entry_;
    bool stored_ = false;
};

/// All that is known of the legs between hubs. The matrices list the same hubs in the same order.
struct Matrices {
    std::shared_ptr<const HubMatrix> distances{};
    /// Where there are none, travel time equals distance.
    std::shared_ptr<const HubMatrix> durations{};
    /// What each leg costs, in place of a price for its distance.
    std::shared_ptr<const HubMatrix> prices{};
    /// On a map, for the profiles of trucks that find other ways or times than these. Profiles that find the
    /// same ones share their matrices.
    std::vector<std::pair<TruckProfile, std::shared_ptr<const Matrices>>> of_profiles{};

    [[nodiscard]] const HubMatrix& times() const { return durations ? *durations : *distances; }
    bool operator==(const Matrices&) const = default;
};

}  // namespace haulplan
