#pragma once

#include <cstddef>
#include <vector>

#include "fleet/instance.hpp"
#include "model/windows.hpp"

namespace haulplan::fleet {

/// A stop, or the start or end of a tour, with the leg that leaves it. Its times go by windows and the shift
/// alone.
struct Node {
    /// The earliest.
    double departure = 0;
    /// The latest arrival that keeps the rest of the tour in time.
    double due = 0;
    /// Driving and service from the start until the departure.
    double worked = 0;
    /// Room left on the leg, in the first dimension.
    Units spare = 0;
    /// The leg's entries in the kind's two matrices.
    float length = 0;
    float time = 0;
    int hub = 0;
    int stop = none;
};

/// The earliest start of service, or a time past its closing.
[[nodiscard]] inline double start_at(const StopRules& stop, double arrival) {
    return stop.windows.empty() ? std::max(arrival, stop.open)
                                : std::min(earliest_in(stop.windows, arrival), 2 * doomsday);
}

/// One truck's route under change, as an array. An edit takes effect in the figures at the next `refresh`.
class Tour {
public:
    /// Keeps its stops, if it has any.
    void set_kind(const Instance& instance, int kind);

    [[nodiscard]] int kind() const { return kind_; }
    /// With the start and the end.
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    [[nodiscard]] int stops() const { return static_cast<int>(nodes_.size()) - 2; }
    [[nodiscard]] bool empty() const { return nodes_.size() <= 2; }
    [[nodiscard]] int position_of(int stop) const;
    [[nodiscard]] bool has_room(int position, const Units* load) const {
        return nodes_[position].spare >= load[0] && (extra_ == 0 || has_extra_room(position, load));
    }

    /// Whether loads, windows and the shift hold. For a kind that is not intricate, that is all but rounding.
    [[nodiscard]] bool plausible() const { return plausible_; }
    /// Nothing for an empty tour.
    [[nodiscard]] double cost() const { return empty() ? 0 : cost_ + wages_; }
    [[nodiscard]] double wages() const { return wages_; }
    [[nodiscard]] double length() const { return length_; }
    [[nodiscard]] double driving() const { return driving_; }
    /// Whether the appraiser has passed it since its last change.
    [[nodiscard]] bool vouched() const { return vouched_; }

    void insert(const Instance& instance, int stop, int after);
    /// Takes out the stops for which `leaves(stop)`.
    template <class Leaves>
    void remove_if(const Instance& instance, Leaves leaves) {
        std::size_t kept = 1;
        bool gap = false;
        for (std::size_t index = 1; index < nodes_.size(); ++index) {
            if (nodes_[index].stop != none && leaves(nodes_[index].stop)) {
                gap = true;
                continue;
            }
            nodes_[kept++] = nodes_[index];
            if (gap) link(instance, kept - 2);
            gap = false;
        }
        nodes_.resize(kept);
    }
    void assign(const Instance& instance, std::span<const int> stops);

    /// `ballast` is on board throughout. Until `vouch`, the wages are only those for work without waiting.
    void refresh(const Instance& instance, std::span<const int> ballast);
    void vouch(double wages) {
        wages_ = wages;
        vouched_ = true;
    }

private:
    [[nodiscard]] bool has_extra_room(int position, const Units* load) const;
    void link(const Instance& instance, std::size_t position);
    template <bool intricate>
    void refresh_times(const Instance& instance);
    void refresh_loads(const Instance& instance, std::span<const int> ballast);

    std::vector<Node> nodes_ = std::vector<Node>(2);
    /// For the dimensions beyond the first, node by node.
    std::vector<Units> extra_spare_;
    int extra_ = 0;
    int kind_ = 0;
    bool plausible_ = true;
    bool vouched_ = false;
    double cost_ = 0;
    double wages_ = 0;
    double length_ = 0;
    double driving_ = 0;
};

}  // namespace haulplan::fleet
