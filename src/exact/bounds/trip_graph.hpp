#pragma once

#include <optional>
#include <vector>

#include "exact/core/allowance.hpp"
#include "exact/core/model.hpp"

namespace haulplan::exact {

/// The orders whose loads fill trips from one hub, or whole routes, and the legs between their doors. A leg
/// may lead by any other stops.
struct TripGraph {
    struct Door {
        int order = 0;
        int site = 0;
        /// In whole units, rounded down. It is at least 1.
        int load = 0;
    };

    /// One kind's. The number after the last door stands for a trip's start and its end.
    struct Legs {
        /// In units of load.
        int room = 0;
        /// By door: whether the kind can serve it.
        std::vector<bool> carries{};
        /// By pair of doors. The second is the share of a truck that the leg takes.
        std::vector<float> costs{};
        std::vector<float> shares{};
    };

    /// Nothing unless such orders are most of the work, and the allowance is enough for a few passes over the
    /// legs.
    [[nodiscard]] static std::optional<TripGraph> build(const Model& model, Allowance& allowance);

    std::vector<Door> doors{};
    /// By kind.
    std::vector<Legs> legs{};
    /// Whether a trip is a whole route. Otherwise a truck makes as many as its time or its limit allows.
    bool is_route = false;

    [[nodiscard]] int base() const { return static_cast<int>(doors.size()); }
    [[nodiscard]] std::size_t index(int from, int to) const { return from * (doors.size() + 1) + to; }

    /// What serving the order costs besides legs, and the share of a truck that it takes.
    [[nodiscard]] std::pair<double, double> service(const Model& model, const Kind& kind,
                                                    const Order& order) const;
};

}  // namespace haulplan::exact
