#include "support/route_trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/core/tour_evaluator.hpp"
#include "exact/route_pricing/labelling.hpp"
#include "haulplan/haulplan.hpp"
#include "support/provers.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

class ShortRouteMaker {
public:
    explicit ShortRouteMaker(std::uint64_t seed) : random_(seed), family_(static_cast<Family>(seed % 4)) {}

    Problem make(std::size_t shipments) {
        problem_.depot = "0";
        if (random_.chance(0.15)) problem_.objective = Objective::trucks_first;
        lay_out(3 + random_.below(2 * shipments));
        for (int type = random_.below(2); type >= 0; --type) add_truck();
        const double windows = random_.pick(std::vector{0.0, 0.5, 1.0});
        while (problem_.shipments.size() < shipments) add_shipment(windows);
        return problem_;
    }

private:
    enum class Family : std::uint8_t { rides, yard, jobs, mixed };

    double between(double least, double most) { return least + (most - least) * random_.fraction(); }
    double whole(int least, int most) { return least + random_.below(most - least + 1); }
    std::string door() { return std::to_string(1 + random_.below(problem_.distances->size() - 1)); }

    /// Rounding breaks the triangle inequality here and there.
    void lay_out(std::size_t hubs) {
        std::vector<std::string> ids;
        std::vector<std::pair<double, double>> places;
        while (ids.size() < hubs) {
            ids.push_back(std::to_string(ids.size()));
            places.emplace_back(between(0, 20), between(0, 20));
        }
        const bool rounds = random_.chance(0.3);
        auto matrix = std::make_shared<HubMatrix>(ids);
        for (std::size_t cell = 0; cell < hubs * hubs; ++cell) {
            const auto [from, to] = std::pair(places[cell / hubs], places[cell % hubs]);
            const double distance = std::hypot(from.first - to.first, from.second - to.second);
            matrix->row(cell / hubs)[cell % hubs] = rounds ? std::round(distance) : distance;
        }
        problem_.distances = matrix;
    }

    void add_truck() {
        Truck truck{fmt::format("t{}", problem_.trucks.size()),
                    {whole(4, 9), between(4, 9)},
                    1 + random_.below(4),
                    random_.pick(std::vector{0.0, 10.0, 80.0})};
        if (family_ != Family::jobs || random_.chance(0.5)) truck.shift = {between(0, 10), between(100, 170)};
        if (random_.chance(0.5)) truck.cost_per_time = between(0.2, 2);
        if (random_.chance(0.15)) truck.max_distance = between(40, 80);
        if (random_.chance(0.15)) truck.max_duration = between(60, 120);
        if (random_.chance(0.1)) truck.max_stops = whole(4, 8);
        if (random_.chance(0.1)) truck.breaks = {{{{50, 70}}, between(3, 10)}};
        if (random_.chance(0.15)) truck.start = random_.chance(0.5) ? open_end : door();
        if (random_.chance(0.15)) truck.end = random_.chance(0.5) ? open_end : door();
        if (family_ != Family::jobs && truck.start != open_end) {
            if (random_.chance(0.25)) truck.reload_time = between(2, 10);
            if (random_.chance(0.15)) truck.max_trips = whole(1, 2);
        }
        problem_.trucks.push_back(truck);
    }

    Windows windows(double first) {
        const double from = first + between(0, 60);
        Windows list{{from, from + between(5, 50)}};
        if (random_.chance(0.15)) list.push_back({list[0].to + 15, list[0].to + 40});
        return list;
    }

    void add_shipment(double timed) {
        const Family family = family_ == Family::mixed ? static_cast<Family>(random_.below(3)) : family_;
        Shipment shipment{
            fmt::format("s{}", problem_.shipments.size()), door(), door(), {whole(1, 4), between(0, 4)}};
        shipment.delivery_service = between(1, 4);
        if (random_.chance(timed)) shipment.delivery_windows = windows(20);
        if (random_.chance(0.05)) shipment.delivery_setup = between(0, 3);
        if (random_.chance(0.1)) shipment.penalty = between(5, 60);
        if (random_.chance(0.1) && !shipment.delivery_windows.empty())
            shipment.cost_per_late = between(0.1, 2);
        if (family == Family::jobs && (family_ == Family::jobs || random_.chance(0.3))) {
            shipment.from.clear();
            if (random_.chance(0.2)) shipment.collected = {whole(0, 4), between(0, 4)};
        } else if (family == Family::rides) {
            shipment.pickup_service = between(1, 4);
            if (random_.chance(timed)) shipment.pickup_windows = windows(0);
            if (random_.chance(0.5)) shipment.max_ride_time = between(20, 45);
        } else {
            make_yard_order(shipment);
        }
        problem_.shipments.push_back(shipment);
    }

    void make_yard_order(Shipment& shipment) {
        shipment.from = "0";
        if (random_.chance(0.1)) shipment.pickup_service = between(0, 3);
        if (random_.chance(0.1)) shipment.pickup_windows = {{between(0, 40), 200}};
        if (random_.chance(0.75)) return;
        std::swap(shipment.from, shipment.to);
        std::swap(shipment.pickup_service, shipment.delivery_service);
        std::swap(shipment.pickup_windows, shipment.delivery_windows);
    }

    Random random_;
    Family family_;
    Problem problem_;
};

class LabellingTrial {
public:
    LabellingTrial(const Problem& problem, std::uint64_t seed)
        : random_(seed),
          matrices_(hub_matrices(problem, 1)),
          model_(problem, matrices_, all_of(problem), problem.objective),
          evaluator_(model_) {}

    void run(ProofTrial& trial) {
        exact::Network::Form form{std::vector<bool>(model_.orders().size()), random_.chance(0.7)};
        const double tracked = random_.chance(0.6) ? 1 : 0.5;
        for (auto&& flag : form.tracked) flag = random_.chance(tracked);
        const exact::Network network = exact::Network::build(model_, form, allowance_).value();
        exact::Detail detail(network);
        exact::Labelling labelling(network, detail);
        for (int kind = 0; kind < model_.kind_count(); ++kind) {
            routes_.clear();
            exact::Tour tour{kind};
            list_routes(network, tour, 0);
            for (int round = 0; round < 8; ++round) try_prices(network, detail, labelling, kind, trial);
        }
    }

private:
    static std::vector<std::size_t> all_of(const Problem& problem) {
        std::vector<std::size_t> shipments(problem.shipments.size());
        std::iota(shipments.begin(), shipments.end(), std::size_t{0});
        return shipments;
    }

    void list_routes(const exact::Network& network, exact::Tour& tour, int on_board) {
        const auto has = [&](int site) { return std::ranges::count(tour.sites, site) > 0; };
        if (on_board == 0 && !tour.sites.empty()) {
            if (const double cost = evaluator_.evaluate(tour).cost; cost != unlimited)
                routes_.emplace_back(tour.sites, cost);
        }
        if (!tour.sites.empty() && model_.sites()[tour.sites.back()].is_final) return;
        for (const exact::Order& order : model_.orders()) {
            if (has(order.last)) continue;
            const bool begun = has(order.first);
            tour.sites.push_back(begun ? order.last : order.first);
            list_routes(network, tour, on_board + (begun ? -1 : order.paired() ? 1 : 0));
            tour.sites.pop_back();
        }
    }

    [[nodiscard]] double least_price(const exact::Network& network, const exact::Prices& prices,
                                     int kind) const {
        double least = prices.trucks[kind];
        const int last = model_.kinds()[kind].final_site;
        for (const auto& [sites, cost] : routes_) {
            if (last != exact::none && sites.back() != last) continue;
            double price = cost;
            for (const int site : sites) {
                const exact::Node& node = network.nodes[network.node_of[site]];
                if (node.begins_task()) price -= prices.tasks[node.task];
            }
            for (const auto& [cut, cut_price] : prices.cuts) {
                const auto counts = [&, own = cut](int site) {
                    return own->counts(network.nodes[network.node_of[site]]);
                };
                if (std::ranges::count_if(sites, counts) >= 2) price += cut_price;
            }
            least = std::min(least, price);
        }
        return least;
    }

    void try_prices(const exact::Network& network, exact::Detail& detail, exact::Labelling& labelling,
                    int kind, ProofTrial& trial) {
        double dearest = 1;
        for (const auto& [sites, cost] : routes_) dearest = std::max(dearest, cost);
        exact::Prices prices{
            .trucks = std::vector<double>(model_.kinds().size(), dearest * (random_.fraction() - 0.3))};
        const double typical = 3 * dearest * random_.fraction() / network.task_count();
        while (prices.tasks.size() < network.tasks.size())
            prices.tasks.push_back(typical * (2 * random_.fraction() - 0.2));
        std::vector<exact::SubsetRow> cuts(network.task_count() >= 3 ? random_.below(3) : 0);
        for (exact::SubsetRow& cut : cuts) {
            const int first = random_.below(network.task_count() - 2);
            cut.tasks = {first, first + 1, network.task_count() - 1};
            for (const exact::Node& node : network.nodes)
                cut.memory.push_back(cut.counts(node) || random_.chance(0.7));
            prices.cuts.emplace_back(&cut, typical * random_.fraction());
        }
        const exact::Scope scope{model_, 0, 0, 1};
        const exact::Branch branch(scope, {});
        const double truth = least_price(network, prices, kind);
        // The labelling is made stricter until its best walk breaks no rule that it could keep.
        for (bool stricter = true; stricter;) {
            const exact::Priced priced = labelling.price(kind, prices, branch, {}, allowance_);
            if (priced.least > truth + 1e-9 * dearest)
                trial.faults.push_back(
                    fmt::format("labelling: a route's price is {}, below {}", truth, priced.least));
            trial.proven = priced.least >= truth - 1e-6 * dearest;
            if (priced.walks.empty() && !priced.runaway) break;
            const exact::Walk& best = priced.runaway ? *priced.runaway : priced.walks.front();
            stricter = detail.forbid_cycles(best) || detail.keep_limits_of(assess(network, best)) ||
                       detail.pay_waiting();
        }
    }

    Random random_;
    Matrices matrices_;
    exact::Model model_;
    exact::TourEvaluator evaluator_;
    Budget budget_{.iterations = 0};
    exact::Allowance allowance_{budget_, 1e3};
    /// One kind's, with their costs.
    std::vector<std::pair<std::vector<int>, double>> routes_;
};

}  // namespace

Problem short_route_problem(std::uint64_t seed, std::size_t shipments) {
    return ShortRouteMaker(seed).make(shipments);
}

ProofTrial try_labelling(std::uint64_t seed) {
    ProofTrial trial;
    const Problem problem = seed % 5 == 0   ? working_problem(seed, 3)
                            : seed % 5 == 1 ? hostile_problem(seed, 4)
                                            : short_route_problem(seed, seed % 4 == 2 ? 6 : 4);
    LabellingTrial(problem, seed).run(trial);
    return trial;
}

ProofTrial try_route_pricing(std::uint64_t seed) {
    ProofTrial trial;
    const Problem problem = short_route_problem(seed, seed % 4 == 2 ? 10 : 6 + seed / 4 % 2);
    const exact::Incumbent::Summary known = prove_with(Prover::dynamic_programme, problem, 1);
    const Score truth = known.best.value();
    Random random(seed);
    for (const Prover prover :
         {Prover::haul, Prover::stops, Prover::trips, Prover::reductions, Prover::loose_walks,
          Prover::truck_count, Prover::loose_walks, Prover::route_pricing}) {
        const double seconds =
            prover == Prover::route_pricing ? 0.5 : 0.003 * std::pow(100, random.fraction());
        const exact::Incumbent::Summary summary = prove_with(prover, problem, seconds, true);
        const Score& found = summary.best.value();
        // Where the dynamic programme has proven nothing, it may not have the best plan.
        if (found.rank() < truth.rank() && !known.rank_proven) continue;
        if (summary.bound > truth.cost * (1 + 1e-9) || summary.least_trucks > static_cast<int>(known.routes))
            trial.faults.push_back(fmt::format("a bound of {} on {} trucks passes a plan for {} on {}",
                                               summary.bound, summary.least_trucks, truth.cost,
                                               known.routes));
        if (summary.contradicted || (summary.missed_proven && found.missed != truth.missed) ||
            (summary.rank_proven && found.rank() != truth.rank()))
            trial.faults.emplace_back("has proven what is false");
        trial.proven = summary.rank_proven && summary.bound >= truth.cost * (1 - 1e-6);
        trial.missed_optimum = truth.beats(found, 1e-6);
    }
    return trial;
}

}  // namespace haulplan::test
