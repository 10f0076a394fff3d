#pragma once

#include <map>
#include <optional>
#include <span>

#include "model/transfers.hpp"
#include "reroute/trips.hpp"

namespace haulplan::rerouting {

/// How far the running plan's changes of trucks have come. The trips must outlive it.
class Handovers {
public:
    /// By the schedule, a giver has been where its taker has collected. Throws InputError if `progress` says
    /// otherwise.
    Handovers(const Problem& problem, std::vector<Trip>& trips, const Events& events);

    /// For a finished drop or collection: makes its shipment what is left of it. Goods that have not been
    /// collected lie at the hub, and those that have are on `truck`.
    void advance(const Trip& trip, const Stop& stop, const std::string& truck, Shipment& shipment) const;
    /// Whether the trip has finished this loading, but not the unloading that follows it.
    [[nodiscard]] static bool still_carries(const Trip& trip, const Stop& loading);
    /// The decision of a stop that is still to come. Goods that lie at a hub already are picked up there.
    [[nodiscard]] Stop kept(const Stop& stop) const;
    /// When the stop has to start, for the other truck to keep its old time.
    [[nodiscard]] Window bounds(const Stop& stop) const;

private:
    struct Side {
        Trip* trip;
        const Stop* stop;

        [[nodiscard]] bool is_done() const { return stop < trip->route.stops.data() + trip->passed; }
    };

    [[nodiscard]] double lag_at(const Stop& stop) const {
        return transfers_.terms(transfers_.find(stop.hub).value()).time;
    }

    Transfers transfers_;
    std::optional<double> now_;
    bool is_timed_;
    /// By drop or collection: the other.
    std::map<const Stop*, Side> partners_;
};

}  // namespace haulplan::rerouting
