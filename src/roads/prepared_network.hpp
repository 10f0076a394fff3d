#pragma once

#include <memory>
#include <optional>

#include <utility>
#include <vector>

#include "roads/link_index.hpp"
#include "roads/regions.hpp"

namespace haulplan::roads {

/// A network with what snapping needs of it, worked out before any problem is known. It serves one problem,
/// whose hubs split its links; a service gives each request a copy by forking.
class PreparedNetwork {
public:
    explicit PreparedNetwork(Network network);

    /// For trucks with this profile, on a map.
    void prepare_for(const TruckProfile& profile);

    [[nodiscard]] const std::shared_ptr<Network>& network() const { return network_; }
    /// The same, unless it is a map with other seconds in its unit of time: then a copy in this unit.
    [[nodiscard]] std::shared_ptr<Network> network_in(double time_unit) const;

    /// Whether that is this map, and no link has been split. Only then may snapping use the rest.
    [[nodiscard]] bool is_ready_for(const Network& network) const;
    [[nodiscard]] LinkIndex& index() { return index_.value(); }
    /// For roads that do not heed closures. They are worked out now if no profile finds the same.
    [[nodiscard]] Regions regions_of(const TruckRoads& roads) const;

private:
    std::shared_ptr<Network> network_;
    std::size_t links_;
    std::optional<LinkIndex> index_;
    std::vector<std::pair<TruckRoads, Regions>> regions_;
};

}  // namespace haulplan::roads
