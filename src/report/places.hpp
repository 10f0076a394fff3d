#pragma once

#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "haulplan/plan.hpp"
#include "model/hubs.hpp"

namespace haulplan::reporting {

/// Where a problem's hubs and roads are drawn. The problem must outlive it.
class Places {
public:
    enum class Kind { none, schematic, planar, geographic };

    /// The network's coordinates are used if the plan's paths have them all; or else the hubs'. If those are
    /// missing too, it makes some up only if `may_lay_out`.
    Places(const Problem& problem, const HubMatrix& distances, const Plan& plan, bool may_lay_out);

    [[nodiscard]] Kind kind() const { return kind_; }
    /// By the network's nodes; empty where roads cannot be drawn.
    [[nodiscard]] const std::vector<std::optional<Position>>& nodes() const { return nodes_; }
    [[nodiscard]] std::optional<Position> hub(const std::string& id) const;
    /// The latitude and longitude that the user gave the hub, which may lie off the road; or else its node's.
    [[nodiscard]] std::optional<Position> degrees(const Hub& hub) const;
    /// The shipment's delivery hub or, if that is the depot or a truck's start or end, its pickup hub.
    [[nodiscard]] Hub customer_of(const Shipment& shipment) const;
    /// Along the path, if roads can be drawn and there is one; otherwise from hub to hub.
    [[nodiscard]] std::vector<Position> line(const std::vector<std::string>& hubs,
                                             const std::vector<std::string>& path) const;
    [[nodiscard]] std::vector<Position> line(const Route& route) const;

private:
    void make_up_positions(const HubMatrix& distances);
    void place_at_nodes(const std::vector<Hub>& hubs);
    [[nodiscard]] bool take_hubs(const std::vector<Hub>& hubs);

    const Problem& problem_;
    HubDirectory directory_;
    std::unordered_set<std::string_view> bases_;
    Kind kind_ = Kind::none;
    std::vector<std::optional<Position>> nodes_;
    std::unordered_map<std::string, Position> hubs_;
};

}  // namespace haulplan::reporting
