#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "model/itinerary.hpp"
#include "transfer/model.hpp"

namespace haulplan::transfer {

/// Orders, by their index in the model.
using OrderSet = std::uint64_t;

[[nodiscard]] inline OrderSet only(int order) {
    return OrderSet{1} << static_cast<unsigned>(order);
}

/// A partial plan in the proof's tree. Its legs are the least by way of any hubs, so no plan that grows from
/// it is cheaper or quicker.
class Skeleton {
public:
    /// A start, an end, a pickup, a delivery, or all that a truck drops and collects in one call at a dock.
    struct Stop {
        const Site* site = nullptr;
        int dock = none;
        OrderSet loaded = 0;
        OrderSet unloaded = 0;
        /// On the leg that leaves it.
        OrderSet aboard = 0;
        Leg leg{};
        /// As of the last `keeps_times`.
        double departure = 0;
    };

    struct Tour {
        int truck = 0;
        std::vector<Stop> stops{};

        [[nodiscard]] bool empty() const { return stops.size() == 2; }
    };

    explicit Skeleton(const Model& model);
    Skeleton(const Skeleton&) = delete;
    Skeleton& operator=(const Skeleton&) = delete;
    ~Skeleton() = default;

    /// Whether some way by another hub beats a direct leg.
    [[nodiscard]] bool has_shortcuts() const { return has_shortcuts_; }
    [[nodiscard]] const Legs& legs(const Tour& tour) const { return legs_[tour.truck]; }
    /// Each class has one for every unit that a plan could use. They are used in order.
    [[nodiscard]] std::vector<Tour>& tours() { return tours_; }
    /// False for a tour with no work that another can stand in for.
    [[nodiscard]] bool is_usable(int tour) const;
    [[nodiscard]] bool is_driven(const Tour& tour) const {
        return !tour.empty() || model_.classes()[tour.truck].mandatory;
    }
    /// Of the mandatory routes, with no work.
    [[nodiscard]] double idle_cost() const { return idle_cost_; }

    /// What a stop in this slot adds, with the rent if it is the first.
    [[nodiscard]] double detour(const Tour& tour, int slot, const Site& site) const;
    void insert(Tour& tour, int slot, const Site& site, int dock) const;
    void erase(Tour& tour, int position) const;

    [[nodiscard]] bool has_room(const Tour& tour, int slot, int order) const;
    [[nodiscard]] bool may_call(const Tour& tour, int slot, int dock) const;
    /// On distance, work, stops, visits and the order of loading.
    [[nodiscard]] bool keeps_limits(const Tour& tour) const;
    /// Whether no circle forms, and the earliest times keep all windows. A drop need not be collected yet.
    [[nodiscard]] bool keeps_times();
    /// After that: when the goods that are dropped there are ready.
    [[nodiscard]] double ready(int order, int dock) const {
        return ready_[order * model_.docks().size() + dock];
    }

    /// Whether a truck makes two calls at one dock with nothing between them. One call does as well.
    [[nodiscard]] bool repeats_a_call() const;
    [[nodiscard]] std::vector<Itinerary> itineraries() const;

private:
    [[nodiscard]] const HubMatrix* shortest(const HubMatrix* matrix);
    void link(Tour& tour, int position) const;
    [[nodiscard]] bool advance(Tour& tour, int& position, bool& in_time);

    const Model& model_;
    std::map<const HubMatrix*, std::unique_ptr<HubMatrix>> closures_;
    bool has_shortcuts_ = false;
    /// By class.
    std::vector<Legs> legs_;
    std::vector<std::array<Site, 2>> terminals_;
    /// By dock: whether it is also some order's hub.
    std::vector<bool> is_shared_;
    std::vector<Tour> tours_;
    /// By tour: the one that must be in use before it, or `none`.
    std::vector<int> elders_;
    double idle_cost_ = 0;
    std::vector<double> ready_;
    /// By dock: the orders that the present pass has dropped there.
    std::vector<OrderSet> dropped_;
    std::vector<std::pair<int, int>> waiting_;
};

}  // namespace haulplan::transfer
