#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "model/features.hpp"
#include "model/goods.hpp"
#include "model/itinerary.hpp"
#include "model/links.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/service_windows.hpp"
#include "model/traffic.hpp"

namespace haulplan::exact {

inline constexpr int none = -1;

/// Costs that differ by less than this share are taken as equal.
inline constexpr double tolerance = 1e-9;

/// What every bound and proof here has been argued for, and tested on against brute force.
inline constexpr Features supported_features = plain_features.with({Feature::shift_ends,
                                                                    Feature::breaks,
                                                                    Feature::duration_limits,
                                                                    Feature::driving_limits,
                                                                    Feature::distance_limits,
                                                                    Feature::stop_limits,
                                                                    Feature::wages,
                                                                    Feature::driving_prices,
                                                                    Feature::service_prices,
                                                                    Feature::own_distance_prices,
                                                                    Feature::own_matrices,
                                                                    Feature::own_profiles,
                                                                    Feature::own_terminals,
                                                                    Feature::mandatory_routes,
                                                                    Feature::windows,
                                                                    Feature::ride_limits,
                                                                    Feature::goods_on_board,
                                                                    Feature::change_fees,
                                                                    Feature::jobs,
                                                                    Feature::skills,
                                                                    Feature::optional_work,
                                                                    Feature::priorities,
                                                                    Feature::opening_hours,
                                                                    Feature::off_duty_breaks,
                                                                    Feature::overtime,
                                                                    Feature::rests,
                                                                    Feature::days,
                                                                    Feature::leases,
                                                                    Feature::trips,
                                                                    Feature::loading_orders,
                                                                    Feature::lateness,
                                                                    Feature::incompatible_goods,
                                                                    Feature::links,
                                                                    Feature::pins,
                                                                    Feature::margins,
                                                                    Feature::balance,
                                                                    Feature::traffic});

/// A shipment that a plan might serve, or the end of a mandatory route.
struct Order {
    const Shipment* shipment = nullptr;
    /// Its sites, which are the same unless it has a pickup.
    int first = 0;
    int last = 0;
    /// See `worth_of`.
    double worth = 0;
    double penalty = 0;

    [[nodiscard]] bool paired() const { return first != last; }
    [[nodiscard]] bool job() const { return is_job(*shipment); }
};

/// A stop that an order needs.
struct Site {
    int order = 0;
    /// Of the matrices.
    std::size_t row = 0;
    std::span<const Window> windows{};
    double service = 0;
    double setup = 0;
    /// The cargo that comes on board here, and the one that leaves.
    int loads = none;
    int unloads = none;
    /// The end of a mandatory route. It is no stop of the plan, and leads only to the terminal.
    bool is_final = false;
    /// See `Call`.
    double due = unlimited;
    double late_price = 0;
};

/// Goods that ride from one site to another, or from a route's start, or to its end.
struct Cargo {
    int order = 0;
    int from = 0;
    int to = 0;
    const Amounts* load = nullptr;
};

/// What is needed to get to a site and to be done there. The first leg of a route costs the rent as well.
/// Waiting, lateness, rests, reloads and traffic are left out.
struct Leg {
    /// `unlimited` where there is no road.
    double cost = 0;
    double distance = 0;
    double travel = 0;
    double dwell = 0;
    /// Whether it begins a trip.
    bool sets_out = false;
};

/// The one limit on a whole route that is likely to bind first, as rates. Over a route they sum to at most 1.
struct Resource {
    double per_distance = 0;
    double per_travel = 0;
    double per_dwell = 0;
    double per_stop = 0;
    /// For the load of a job, in one dimension.
    double per_load = 0;
    std::size_t dimension = 0;

    [[nodiscard]] bool any() const { return per_distance + per_travel + per_stop + per_load > 0; }
};

/// Trucks that differ in nothing but their names, on one day. Limits are loosened by more than any rounding.
struct Kind {
    /// The duty's.
    const Truck* truck = nullptr;
    const Duty* duty = nullptr;
    /// Indices into `Problem::trucks`, each with its number of units.
    std::vector<std::pair<std::size_t, int>> units{};
    int count = 0;
    /// Whether it is the one unit that has goods on board, or a final site.
    bool laden = false;
    int final_site = none;
    /// Rows of the matrices, or `none` where the route is open.
    int start = none;
    int end = none;
    /// Also `none` if its trips do not count.
    int base = none;
    /// Less the goods on board that are no order.
    Amounts capacity{};
    /// All goods on board.
    Amounts aboard{};
    /// The length of the breaks that it owes in any case.
    double rest = 0;
    double most_stops = unlimited;
    double most_distance = unlimited;
    double most_driving = unlimited;
    double most_duration = unlimited;
    Resource resource{};
};

/// A route, by the model's numbers.
struct Tour {
    int kind = 0;
    std::vector<int> sites{};
    // See `Itinerary`.
    std::vector<std::size_t> breaks{};
    std::int64_t unit = 0;
};

/// A problem as all proofs and bounds see it. Nothing here assumes the triangle inequality.
class Model {
public:
    /// No plan may be able to serve a shipment that is not among `shipments`. The problem and the matrices
    /// must outlive the model. `known` are valid routes.
    Model(const Problem& problem, const Matrices& matrices, std::span<const std::size_t> shipments,
          Objective objective, std::span<const Itinerary> known = {});
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    ~Model() = default;

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Matrices& matrices() const { return matrices_; }
    [[nodiscard]] Features features() const { return features_; }
    [[nodiscard]] const TrafficProfile& traffic() const { return traffic_; }
    [[nodiscard]] const Links& links() const { return links_; }
    [[nodiscard]] const Goods& goods() const { return goods_; }
    [[nodiscard]] Objective objective() const { return objective_; }
    [[nodiscard]] bool trucks_first() const { return objective_ == Objective::trucks_first; }

    [[nodiscard]] const std::vector<Order>& orders() const { return orders_; }
    [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }
    [[nodiscard]] const std::vector<Cargo>& cargoes() const { return cargoes_; }
    [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
    [[nodiscard]] int order_count() const { return static_cast<int>(orders_.size()); }
    /// The first so many orders are shipments.
    [[nodiscard]] int shipment_count() const { return order_count() - static_cast<int>(endings_.size()); }
    [[nodiscard]] int kind_count() const { return static_cast<int>(kinds_.size()); }
    [[nodiscard]] const Order& order_at(int site) const { return orders_[sites_[site].order]; }

    /// Into `Problem::shipments`, for one of the first `shipment_count` orders.
    [[nodiscard]] std::size_t index_of(int order) const {
        return orders_[order].shipment - problem_.shipments.data();
    }
    /// `none` if the shipment is no order.
    [[nodiscard]] int order_of(std::size_t shipment) const { return order_of_[shipment]; }
    /// Of a type's units on a day, or `none`.
    [[nodiscard]] int kind_of(std::size_t type, std::size_t day, bool laden) const {
        const auto& [ordinary, loaded] = kinds_of_[roster_.index_of(type, day)];
        return laden ? loaded : ordinary;
    }

    /// The number after the last site. A leg from it starts a route, and a leg to it ends one.
    [[nodiscard]] int terminal() const { return static_cast<int>(sites_.size()); }

    /// For the optional shipments that are no order.
    [[nodiscard]] double fixed_penalty() const { return fixed_penalty_; }
    /// False if mates may ride on different days. They need units, which the tours of a proof do not have.
    [[nodiscard]] bool tours_tell_all() const {
        return !features_.has(Feature::links) || !features_.has(Feature::days);
    }
    /// Whether any window or shift closes.
    [[nodiscard]] bool timed() const { return timed_; }
    /// A limit on a length of time, with more room than any rounding needs.
    [[nodiscard]] double loosened(double limit) const { return limit * (1 + tolerance) + slack_; }

    /// Whether the kind has the skills, the room and the right to serve the order.
    [[nodiscard]] bool carries(const Kind& kind, const Order& order) const;
    [[nodiscard]] Leg leg(const Kind& kind, int from, int to) const;
    /// The driving alone, between rows of the matrices. Either may be `none`.
    [[nodiscard]] Leg drive(const Kind& kind, int here, int there) const;
    /// The share of the kind's `resource` that a leg to this site takes.
    [[nodiscard]] double resource(const Kind& kind, const Leg& leg, int to) const;
    /// The most room that the cargoes of a leg's two sites take, on the leg or just before or after it.
    [[nodiscard]] double room_taken(int from, int to, std::size_t dimension) const;
    [[nodiscard]] std::span<const Window> windows(const Kind& kind, int site) const {
        return site == terminal() ? std::span(&kind.truck->shift, 1) : sites_[site].windows;
    }

    /// Fills in the tour's visits and breaks, and the first truck of its kind.
    void spell_out(const Tour& tour, Itinerary& itinerary) const;
    [[nodiscard]] std::vector<Tour> tours_of(std::span<const Itinerary> itineraries) const;
    /// No kind may have more tours than units.
    [[nodiscard]] std::vector<Itinerary> itineraries_of(std::span<const Tour> tours) const;

private:
    void add_order(std::size_t index);
    void add_final_sites(std::span<const Itinerary> known);
    void add_units(const Duty& duty, int count, bool laden);
    [[nodiscard]] Kind make_kind(const Duty& duty, bool laden) const;
    [[nodiscard]] Resource tightest_limit(const Kind& kind) const;

    const Problem& problem_;
    const Matrices& matrices_;
    Objective objective_;
    Features features_;
    ServiceWindows windows_;
    Roster roster_;
    TrafficProfile traffic_;
    Links links_;
    Goods goods_;
    std::unordered_set<std::string_view> laden_;
    std::unordered_set<std::string_view> expected_;
    std::vector<Order> orders_;
    std::vector<Site> sites_;
    std::vector<Cargo> cargoes_;
    std::vector<Kind> kinds_;
    /// What the orders of final sites refer to, and by truck its final site.
    std::deque<Shipment> endings_;
    std::vector<int> final_sites_;
    /// By shipment.
    std::vector<int> order_of_;
    /// By duty: the kind of its ordinary units, and of its laden one.
    std::vector<std::pair<int, int>> kinds_of_;
    double fixed_penalty_ = 0;
    double slack_ = 0;
    bool timed_ = false;
};

}  // namespace haulplan::exact
