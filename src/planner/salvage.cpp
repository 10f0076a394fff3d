#include "planner/salvage.hpp"

#include <map>
#include <set>

#include "evaluate/plan_pricing.hpp"
#include "evaluate/route_mending.hpp"
#include "evaluate/synchroniser.hpp"
#include "model/rules.hpp"

namespace haulplan {
namespace {

class Salvager {
public:
    Salvager(const Problem& problem, const Matrices& matrices)
        : problem_(problem),
          matrices_(matrices),
          evaluator_(problem, matrices),
          trucks_(index_by_id(problem.trucks)),
          shipments_(index_by_id(problem.shipments)),
          laden_(laden_trucks(problem)) {}

    std::vector<Itinerary> run(const Plan& plan, bool other_trucks) && {
        std::vector<Itinerary> orphans;
        for (const Route& route : plan.routes) {
            Itinerary own = stops_of(route);
            (take_truck(route, own) ? routes_ : orphans).push_back(std::move(own));
        }
        drop_broken_chains();
        mend_relays(problem_, matrices_, evaluator_, routes_);
        std::ranges::stable_sort(orphans, std::greater{},
                                 [](const Itinerary& own) { return own.visits.size(); });
        for (const Itinerary& orphan : orphans) {
            if (other_trucks) adopt(orphan);
        }
        const Links links(problem_);
        for (bool is_sound = false; !is_sound;) {
            std::erase_if(routes_, [](const Itinerary& own) { return own.visits.empty(); });
            const std::vector<std::size_t> parted = parted_mates(problem_, links, routes_);
            for (const std::size_t shipment : parted) remove_shipment(routes_, shipment);
            is_sound = parted.empty();
            if (!is_sound) mend_relays(problem_, matrices_, evaluator_, routes_);
        }
        return std::move(routes_);
    }

private:
    /// A transfer at a hub that has none any more is left out, which breaks its chain.
    [[nodiscard]] Itinerary stops_of(const Route& route) const {
        Itinerary own{.visits = {}, .breaks = stated_breaks(route)};
        Route kept;
        for (const Stop& stop : route.stops) {
            const auto known = shipments_.find(stop.shipment);
            if (!serves_shipment(stop) || known == shipments_.end() ||
                (stop.action == Action::pickup && !has_pickup(problem_.shipments[known->second])))
                continue;
            const auto hub =
                is_transfer(stop.action) ? evaluator_.transfers().find(stop.hub) : Visit::own_hub;
            if (!hub) continue;
            own.visits.push_back({known->second, loads_goods(stop.action), *hub});
            kept.stops.push_back({.action = stop.action, .shipment = stop.shipment, .times = stop.times});
        }
        bound_unloadings(kept, own);
        return own;
    }

    bool take_truck(const Route& route, Itinerary& own) {
        const auto known = trucks_.find(route.truck);
        if (known == trucks_.end()) return false;
        const std::optional<std::size_t> day =
            find_day(problem_.clock, problem_.trucks[known->second], route.day);
        if (!day || !is_spare(known->second, *day, route.unit)) return false;
        seat(own, known->second, *day, route.unit);
        taken_.emplace(own.truck, own.day, route.unit);
        return true;
    }

    [[nodiscard]] bool is_spare(std::size_t type, std::size_t day, std::int64_t unit) const {
        return unit >= 1 && unit <= problem_.trucks[type].count && !taken_.contains({type, day, unit});
    }

    void seat(Itinerary& own, std::size_t type, std::size_t day, std::int64_t unit) const {
        own.truck = type;
        own.day = day;
        own.unit = problem_.trucks[type].days.empty() ? 0 : unit;
        own.laden = unit == 1 && day == 0 && laden_.contains(problem_.trucks[type].id);
    }

    /// The shipments that the route unloads without having them, loads twice, or never unloads.
    [[nodiscard]] std::set<std::size_t> mishandled(const Itinerary& own) const {
        std::set<std::size_t> wrong;
        std::set<std::size_t> aboard;
        std::set<std::size_t> seen;
        for (const Visit visit : own.visits) {
            const Shipment& shipment = problem_.shipments[visit.shipment];
            const bool from_start =
                seen.insert(visit.shipment).second &&
                (is_job(shipment) || (own.laden && shipment.on_board == problem_.trucks[own.truck].id));
            if (from_start) aboard.insert(visit.shipment);
            if (visit.pickup ? !aboard.insert(visit.shipment).second : aboard.erase(visit.shipment) == 0)
                wrong.insert(visit.shipment);
        }
        wrong.merge(aboard);
        return wrong;
    }

    void drop_broken_chains() {
        std::set<std::size_t> wrong;
        std::vector<int> deliveries(problem_.shipments.size());
        std::vector<double> drops(problem_.shipments.size());
        std::map<std::pair<std::size_t, int>, int> at_hubs;
        for (const Itinerary& own : routes_) {
            wrong.merge(mishandled(own));
            for (const Visit visit : own.visits) {
                if (visit.is_transfer()) at_hubs[{visit.shipment, visit.hub}] += visit.pickup ? 1 : -1;
                if (visit.pickup) continue;
                if (visit.is_transfer()
                        ? ++drops[visit.shipment] > problem_.shipments[visit.shipment].max_transfers
                        : ++deliveries[visit.shipment] > 1)
                    wrong.insert(visit.shipment);
            }
        }
        for (const auto& [place, balance] : at_hubs) {
            if (balance != 0 || deliveries[place.first] != 1) wrong.insert(place.first);
        }
        for (const std::size_t shipment : wrong) remove_shipment(routes_, shipment);
    }

    void adopt(Itinerary orphan) {
        const std::vector<bool> served = served_by(problem_, routes_);
        std::set<std::size_t> wrong = mishandled(orphan);
        for (const Visit visit : orphan.visits) {
            if (visit.is_transfer() || served[visit.shipment]) wrong.insert(visit.shipment);
        }
        orphan.bounds.clear();
        for (const std::size_t shipment : wrong) erase_visits(orphan, shipment);
        std::optional<Itinerary> best;
        std::tuple<std::ptrdiff_t, double, std::int64_t> standing{0, 0, 0};
        for (const Duty& duty : evaluator_.roster().all()) {
            std::int64_t unit = 1;
            while (taken_.contains({duty.type, duty.day, unit})) ++unit;
            if (!is_spare(duty.type, duty.day, unit)) continue;
            Itinerary trial = orphan;
            seat(trial, duty.type, duty.day, unit);
            mend_route(problem_, matrices_, evaluator_, trial);
            const auto evaluation = evaluator_.evaluate(trial);
            if (!evaluation || std::tuple(-std::ssize(trial.visits), evaluation->cost, unit) >= standing)
                continue;
            standing = {-std::ssize(trial.visits), evaluation->cost, unit};
            best = std::move(trial);
        }
        if (!best) return;
        taken_.emplace(best->truck, best->day, std::get<2>(standing));
        routes_.push_back(*std::move(best));
    }

    const Problem& problem_;
    const Matrices& matrices_;
    RouteEvaluator evaluator_;
    std::unordered_map<std::string_view, std::size_t> trucks_;
    std::unordered_map<std::string_view, std::size_t> shipments_;
    std::unordered_set<std::string_view> laden_;
    /// The type, the day and the unit of each route.
    std::set<std::tuple<std::size_t, std::size_t, std::int64_t>> taken_;
    std::vector<Itinerary> routes_;
};

}  // namespace

std::vector<Itinerary> salvage(const Problem& problem, const Matrices& matrices, const Plan& plan,
                               bool other_trucks) {
    return Salvager(problem, matrices).run(plan, other_trucks);
}

std::vector<bool> served_by(const Problem& problem, std::span<const Itinerary> itineraries) {
    std::vector<bool> served(problem.shipments.size());
    for (const Itinerary& itinerary : itineraries) {
        for (const Visit visit : itinerary.visits) served[visit.shipment] = true;
    }
    return served;
}

}  // namespace haulplan
