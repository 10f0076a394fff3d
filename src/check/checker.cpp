#include "check/checker.hpp"

#include <algorithm>

#include "check/route_checker.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

class Checker {
public:
    Checker(const Problem& problem, const Matrices& matrices, const Scheduler& scheduler,
            bool on_roads = true)
        : problem_(problem),
          matrices_(matrices),
          routes_(problem, matrices, scheduler, findings_, on_roads) {}

    void drive_routes(const Plan& plan) {
        for (std::size_t index = 0; index < plan.routes.size(); ++index) {
            const auto [cost, rent, distance, lease, duration] =
                routes_.drive(plan.routes[index], fmt::format("routes[{}]", index));
            totals_.cost += cost;
            totals_.rent += rent;
            totals_.distance += distance;
            lease_ += lease;
            balance_ = std::max(balance_, problem_.cost_per_longest_route * duration);
        }
        totals_.cost += lease_ + balance_;
        keep_links();
        routes_.follow_transfers();
    }

    void account_for_trucks() {
        for (const Truck& truck : problem_.trucks) {
            if (must_drive(problem_, truck) && !routes_.driven(truck))
                findings_.broken("routes", fmt::format("truck {} is under way, and needs a route to its end",
                                                       quote(truck.id)));
        }
    }

    void account_for_shipments(const Plan& plan) {
        for (std::size_t index = 0; index < plan.unserved.size(); ++index) {
            leave_unserved(plan.unserved[index], fmt::format("unserved[{}]", index));
        }
        std::size_t required = 0;
        for (const Shipment& shipment : problem_.shipments) {
            if (routes_.served(shipment)) continue;
            penalty_ += shipment.penalty.value_or(0);
            if (listed_.contains(&shipment)) {
                required += shipment.penalty ? 0 : 1;
            } else {
                findings_.falsehoods.push_back(
                    fmt::format("shipment {} is on no route and not listed as unserved", quote(shipment.id)));
            }
        }
        totals_.cost += penalty_;
        if ((required == 0) == (plan.status == Status::partial)) {
            findings_.untrue("status", fmt::format("is {}, with {} unserved", quote(name(plan.status)),
                                                   counted(required, "required shipment")));
        }
    }

    void compare_totals(const Plan& plan) {
        constexpr double tolerance = Findings::figure_tolerance;
        findings_.compare("cost", plan.cost, totals_.cost);
        findings_.compare("rent", plan.rent, totals_.rent);
        findings_.compare("distance", plan.distance, totals_.distance);
        findings_.compare("penalty", plan.penalty, penalty_);
        findings_.compare("lease", plan.lease, lease_);
        findings_.compare("balance", plan.balance, balance_);
        if (!plan.lower_bound || !findings_.broken_rules.empty()) return;
        if (*plan.lower_bound > totals_.cost * (1 + tolerance))
            findings_.untrue("lower_bound", fmt::format("{} is above the plan's cost", *plan.lower_bound));
        const double gap = totals_.cost > 0 ? 1 - *plan.lower_bound / totals_.cost : 0;
        if (plan.gap && std::abs(*plan.gap - gap) > tolerance)
            findings_.untrue("gap",
                             fmt::format("the plan says {}, but its cost and bound give {}", *plan.gap, gap));
        if (plan.status == Status::optimal && gap > 2 * tolerance)
            findings_.untrue("status", fmt::format("is \"optimal\", but the gap is {}", gap));
    }

    /// Whether the plan calls a shipment unreachable that is not.
    [[nodiscard]] bool has_found_a_road(const Plan& plan) const {
        return std::ranges::any_of(plan.unserved, [&](const Unserved& entry) {
            const auto known = routes_.shipments().find(entry.shipment);
            return entry.reason == reason::unreachable && known != routes_.shipments().end() &&
                   !could_be_true(entry.reason, *known->second);
        });
    }

    [[nodiscard]] const std::vector<std::string>& broken_rules() const { return findings_.broken_rules; }

    [[nodiscard]] Verdict verdict() const {
        Verdict verdict = totals_;
        verdict.faults = findings_.broken_rules;
        verdict.faults.insert(verdict.faults.end(), findings_.falsehoods.begin(), findings_.falsehoods.end());
        return verdict;
    }

private:
    void keep_links() {
        const auto& deliveries = routes_.deliveries();
        std::unordered_map<std::string_view, const Shipment*> first_of_label;
        for (const Shipment& shipment : problem_.shipments) {
            if (!deliveries.contains(&shipment)) continue;
            if (shipment.same_truck)
                keep_link(shipment, *first_of_label.emplace(*shipment.same_truck, &shipment).first->second,
                          false);
            for (const std::string& id : shipment.after) {
                if (const Shipment* other = routes_.shipments().at(id); deliveries.contains(other))
                    keep_link(shipment, *other, true);
            }
        }
    }

    void keep_link(const Shipment& shipment, const Shipment& other, bool comes_after) {
        const RouteChecker::Delivery& own = routes_.deliveries().at(&shipment);
        const RouteChecker::Delivery& theirs = routes_.deliveries().at(&other);
        const bool apart = own.truck != theirs.truck || own.unit != theirs.unit;
        if (!apart && (!comes_after || own.turn > theirs.turn)) return;
        findings_.broken(own.place,
                         fmt::format("shipment {} {} {}, but {}", quote(shipment.id),
                                     comes_after ? "comes after" : "has the same_truck as", quote(other.id),
                                     apart ? "rides on another truck" : "is delivered before it"));
    }

    void leave_unserved(const Unserved& entry, const std::string& place) {
        const auto known = routes_.shipments().find(entry.shipment);
        if (known == routes_.shipments().end())
            return findings_.untrue(place, fmt::format("unknown shipment {}", quote(entry.shipment)));
        const Shipment& shipment = *known->second;
        if (routes_.served(shipment) || !listed_.insert(&shipment).second)
            return findings_.untrue(
                place, fmt::format("shipment {} is on a route, or listed twice", quote(shipment.id)));
        if (!could_be_true(entry.reason, shipment)) {
            findings_.untrue(place, fmt::format("reason {} does not hold for shipment {}",
                                                quote(entry.reason), quote(shipment.id)));
        }
    }

    [[nodiscard]] bool cut_off(const Truck& truck, const Shipment& shipment) const {
        const Matrices& matrices = matrices_of(truck, matrices_);
        const auto no_road = [&](const std::string* from, const std::string* to) {
            if (from == nullptr || to == nullptr) return false;
            const double price = matrices.prices ? matrices.prices->between(*from, *to) : 0;
            return matrices.distances->between(*from, *to) + matrices.times().between(*from, *to) + price ==
                   unreachable;
        };
        return no_road(start_of(problem_, truck), &first_hub(shipment)) ||
               no_road(&first_hub(shipment), &shipment.to) || no_road(&shipment.to, end_of(problem_, truck));
    }

    /// The reasons that turn on times are not tested.
    [[nodiscard]] bool could_be_true(const std::string& code, const Shipment& shipment) const {
        const auto any_truck = [&](const auto& test) {
            return std::ranges::any_of(problem_.trucks, [&](const Truck& truck) {
                return truck.count > 0 && shipment.on_board.value_or(truck.id) == truck.id &&
                       keeps_pin(truck, shipment) && test(truck);
            });
        };
        const auto skilled = [&](const Truck& truck) { return has_skills_for(truck, shipment); };
        const auto carries = [&](const Truck& truck) {
            const auto fits = [&](const Amounts& load) {
                return std::equal(load.begin(), load.end(), truck.capacity.begin(), std::less_equal{});
            };
            return skilled(truck) && fits(shipment.load) && fits(shipment.collected);
        };
        if (code == reason::unreachable)
            return any_truck([&](const Truck& truck) {
                return cut_off(truck, shipment) || cut_off(at_present(truck), shipment);
            });
        if (code == reason::skills) return !any_truck(skilled);
        if (code == reason::too_heavy || code == reason::no_truck) return !any_truck(carries);
        return code != reason::cheaper_to_skip || shipment.penalty;
    }

    const Problem& problem_;
    const Matrices& matrices_;
    Findings findings_;
    RouteChecker routes_;
    std::unordered_set<const Shipment*> listed_;
    Verdict totals_;
    double penalty_ = 0;
    double lease_ = 0;
    double balance_ = 0;
};

/// The times of routes with transfers depend on one another, so all their stops must be right first.
std::vector<std::string> faults_of_relays(const Problem& problem, const Matrices& matrices,
                                          const Scheduler& scheduler, const Plan& plan) {
    if (!has_transfers(plan)) return {};
    Checker off_roads(problem, matrices, scheduler, false);
    off_roads.drive_routes(plan);
    return off_roads.broken_rules();
}

}  // namespace

Verdict check_plan(const Problem& problem, const Matrices& matrices, const Scheduler& scheduler,
                   const Plan& plan) {
    Verdict early;
    early.faults = faults_of_relays(problem, matrices, scheduler, plan);
    if (!early.valid()) return early;
    Checker checker(problem, matrices, scheduler);
    checker.drive_routes(plan);
    checker.account_for_trucks();
    checker.account_for_shipments(plan);
    checker.compare_totals(plan);
    return checker.verdict();
}

std::vector<std::string> route_faults(const Problem& problem, const Matrices& matrices,
                                      const Scheduler& scheduler, Plan plan) {
    if (auto faults = faults_of_relays(problem, matrices, scheduler, plan); !faults.empty()) return faults;
    for (Route& route : plan.routes) {
        for (Stop& stop : route.stops) stop.times.reset();
    }
    Checker checker(problem, matrices, scheduler);
    checker.drive_routes(plan);
    return checker.broken_rules();
}

bool is_out_of_date(const Problem& problem, const Matrices& matrices, const Scheduler& scheduler,
                    const Plan& plan) {
    if (!faults_of_relays(problem, matrices, scheduler, plan).empty()) return false;
    Checker on_roads(problem, matrices, scheduler);
    on_roads.drive_routes(plan);
    if (on_roads.verdict().valid() && !on_roads.has_found_a_road(plan)) return false;
    Checker off_roads(problem, matrices, scheduler, false);
    off_roads.drive_routes(plan);
    return off_roads.broken_rules().empty();
}

}  // namespace haulplan
