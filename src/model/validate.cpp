#include "model/validate.hpp"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

#include "haulplan/error.hpp"
#include "model/hubs.hpp"
#include "model/quantity.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

class Validator {
public:
    Validator(const Problem& problem, const std::function<std::string(const Spot&)>& locate)
        : problem_(problem), locate_(locate), directory_(problem), dimensions_(problem.dimensions.size()) {}

    void run() {
        if (problem_.network && problem_.distances)
            fail({"", 0, "matrix"}, "give a network or a matrix, not both");
        if (problem_.distances) matrix(*problem_.distances, "matrix.distance");
        if (problem_.durations) matrix(*problem_.durations, "matrix.duration");
        quantity({"", 0, "cost_per_distance"}, problem_.cost_per_distance);
        ids("hubs", problem_.hubs);
        ids("trucks", problem_.trucks);
        ids("shipments", problem_.shipments);
        for (std::size_t index = 0; index < problem_.hubs.size(); ++index) hub(index);
        if (problem_.depot) hub_reference({"", 0, "depot"}, *problem_.depot);
        for (std::size_t index = 0; index < problem_.trucks.size(); ++index) truck(index);
        for (std::size_t index = 0; index < problem_.shipments.size(); ++index) shipment(index);
    }

private:
    [[noreturn]] void fail(const Spot& spot, std::string_view cause) const {
        throw InputError(fmt::format("{}: {}", locate_(spot), cause));
    }

    void quantity(const Spot& spot, double value) const {
        if (const auto fault = quantity_fault(value)) fail(spot, *fault);
    }

    void hub_reference(const Spot& spot, const std::string& id) const {
        if (const auto fault = directory_.fault(id)) fail(spot, *fault);
    }

    void matrix(const HubMatrix& values, std::string_view key) const {
        for (std::size_t from = 0; from < values.size(); ++from) {
            for (std::size_t to = 0; to < values.size(); ++to) {
                const double value = values.row(from)[to];
                const bool sound = (value >= 0 && value <= largest_quantity) || value == unreachable;
                if (from == to ? value == 0 : sound) continue;
                fail({"", 0, fmt::format("{}[{}][{}]", key, from, to)},
                     from == to ? "must be 0, since it leads from a hub to itself" : *quantity_fault(value));
            }
        }
    }

    template <class Items>
    void ids(std::string_view list, const Items& items) const {
        std::unordered_map<std::string_view, std::size_t> first_use;
        for (std::size_t index = 0; index < items.size(); ++index) {
            const std::string& id = items[index].id;
            if (id.empty()) fail({list, index, "id"}, "is empty");
            const auto [first, is_new] = first_use.try_emplace(id, index);
            if (!is_new) {
                fail({list, index, "id"}, fmt::format("duplicate id {}, first used at {}", quote(id),
                                                      locate_({list, first->second, "id"})));
            }
        }
    }

    void amounts(const Spot& spot, const Amounts& values) {
        if (values.empty()) fail(spot, "needs at least one number");
        if (dimensions_ == 0) dimensions_ = values.size();
        if (values.size() != dimensions_) {
            fail(spot, fmt::format("has {}, but the problem has {}", counted(values.size(), "number"),
                                   counted(dimensions_, "dimension")));
        }
        for (const double value : values) quantity(spot, value);
    }

    void hub(std::size_t index) {
        const Hub& hub = problem_.hubs[index];
        if (hub.node && !problem_.network) fail({"hubs", index, "node"}, "needs a network");
        if (hub.node) hub_reference({"hubs", index, "node"}, hub.id);
        if (!hub.position) return;
        const auto [x, y, geographic] = *hub.position;
        const auto within = [&](std::string_view key, double value, double most) {
            if (std::abs(value) <= most) return;
            fail({"hubs", index, key},
                 fmt::format("must lie between -{0:g} and {0:g}, but is {1}", most, value));
        };
        within(geographic ? "lon" : "x", x, geographic ? 180 : largest_quantity);
        within(geographic ? "lat" : "y", y, geographic ? 90 : largest_quantity);
        if (geographic_.value_or(geographic) != geographic) {
            fail({"hubs", index, geographic ? "lat" : "x"},
                 "give all hubs lat and lon, or all of them x and y");
        }
        geographic_ = geographic;
    }

    void truck(std::size_t index) {
        const Truck& truck = problem_.trucks[index];
        amounts({"trucks", index, "capacity"}, truck.capacity);
        quantity({"trucks", index, "count"}, static_cast<double>(truck.count));
        quantity({"trucks", index, "rent"}, truck.rent);
    }

    void shipment(std::size_t index) {
        const Shipment& shipment = problem_.shipments[index];
        hub_reference({"shipments", index, "from"}, shipment.from);
        hub_reference({"shipments", index, "to"}, shipment.to);
        amounts({"shipments", index, "load"}, shipment.load);
    }

    const Problem& problem_;
    const std::function<std::string(const Spot&)>& locate_;
    HubDirectory directory_;
    std::size_t dimensions_;
    std::optional<bool> geographic_;
};

}  // namespace

std::string key_path(const Spot& spot) {
    return spot.list.empty() ? std::string(spot.key)
                             : fmt::format("{}[{}].{}", spot.list, spot.index, spot.key);
}

void validate(const Problem& problem, const std::function<std::string(const Spot&)>& locate) {
    Validator(problem, locate).run();
}

void validate(const Problem& problem) {
    validate(problem, key_path);
}

}  // namespace haulplan
