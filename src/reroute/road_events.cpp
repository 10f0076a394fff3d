#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/hubs.hpp"
#include "reroute/mishaps.hpp"
#include "roads/changes.hpp"
#include "roads/road_points.hpp"
#include "roads/snap.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

std::shared_ptr<HubMatrix> copy_of(const HubMatrix& matrix) {
    auto copy = std::make_shared<HubMatrix>(matrix.hubs());
    for (std::size_t from = 0; from < matrix.size(); ++from)
        std::ranges::copy(matrix.row(from), copy->row(from).begin());
    return copy;
}

/// A problem's own copy of its matrices or straight lines, in which a leg stands for a road.
class Legs {
public:
    explicit Legs(Problem& problem) : problem_(problem) {
        if (!problem.distances) {
            Problem lines{.hubs = problem.hubs, .distance_unit = problem.distance_unit};
            for (const Hub& hub : problem.hubs) {
                if (hub.position) lines.shipments.push_back({.to = hub.id});
            }
            problem.distances = hub_distances(lines);
        }
        problem.distances = distances_ = copy_of(*problem.distances);
        if (problem.durations) problem.durations = durations_ = copy_of(*problem.durations);
    }

    /// Returns a number for each leg.
    std::vector<std::size_t> change(const RoadChange& change) {
        roads::validate(change);
        if (change.from.empty() || change.from == change.to)
            throw InputError(R"(without a network, a road is named by two hubs, "from" and "to")");
        if (std::ranges::any_of(problem_.trucks,
                                [](const Truck& truck) { return truck.matrices.distances != nullptr; }))
            throw InputError("roads cannot be changed where trucks have matrices of their own");
        std::vector<std::size_t> legs{alter(row_of(change.from), row_of(change.to), change)};
        if (change.two_way) legs.push_back(alter(row_of(change.to), row_of(change.from), change));
        return legs;
    }

private:
    [[nodiscard]] std::size_t row_of(const std::string& hub) const {
        if (const auto row = distances_->find(hub)) return *row;
        throw InputError(HubDirectory(problem_).fault(hub).value());
    }

    std::size_t alter(std::size_t from, std::size_t to, const RoadChange& change) {
        double& distance = distances_->row(from)[to];
        if (change.closed == false && !change.distance)
            throw InputError(
                R"(a matrix keeps nothing of a closed leg; give its "distance" under "changed_links")");
        if (!durations_ && (change.duration || change.slowdown))
            problem_.durations = durations_ = copy_of(*distances_);
        distance = change.distance.value_or(distance);
        if (change.closed == true) distance = unreachable;
        if (durations_) {
            double& duration = durations_->row(from)[to];
            duration = change.duration.value_or(duration);
            if (duration == unreachable) duration = distance;
            if (duration != unreachable) duration *= change.slowdown.value_or(1);
        }
        return from * distances_->size() + to;
    }

    Problem& problem_;
    std::shared_ptr<HubMatrix> distances_;
    std::shared_ptr<HubMatrix> durations_;
};

std::vector<std::size_t> change_links(Network& network, const Problem& problem, RoadChange change) {
    for (std::string* end : {&change.from, &change.to}) {
        const auto hub = std::ranges::find(problem.hubs, *end, &Hub::id);
        if (!network.find(*end) && hub != problem.hubs.end() && !hub->snapped)
            *end = hub->node.value_or(*end);
    }
    roads::restore_points(network, {change.from, change.to});
    std::vector<std::size_t> links = roads::links_named(network, change);
    network.alter(links, change);
    return links;
}

std::string change_text(const RoadChange& change) {
    std::vector<std::string> parts;
    if (change.closed) parts.emplace_back(*change.closed ? "is closed" : "is open again");
    if (change.distance) parts.push_back(fmt::format("has a distance of {}", *change.distance));
    if (change.duration) parts.push_back(fmt::format("has a duration of {}", *change.duration));
    if (change.slowdown) parts.push_back(fmt::format("takes {} times as long", *change.slowdown));
    if (parts.empty()) throw InputError(R"(give a "distance", a "duration" or a "slowdown")");
    return fmt::format("{} {}", roads::road_text(change), fmt::join(parts, " and "));
}

using Changer = std::function<std::vector<std::size_t>(const RoadChange&)>;

void change_each(const Events& events, const Changer& changer, Repair& repair) {
    struct Use {
        std::string place;
        std::optional<bool> closed;
    };
    std::map<std::size_t, Use> uses;
    const auto change_one = [&](RoadChange change, const Use& use) {
        change.closed = use.closed;
        repair.changes.push_back({"road", change_text(change)});
        for (const std::size_t link : changer(change)) {
            const auto [first, is_new] = uses.emplace(link, use);
            const bool agree = (use.closed && use.closed == first->second.closed) ||
                               (!use.closed && first->second.closed == false);
            if (!is_new && !agree)
                throw InputError(
                    fmt::format("it contradicts {}, which names the same road", first->second.place));
        }
    };
    Faults faults;
    const auto change_all = [&](std::string_view list, const std::vector<RoadChange>& changes,
                                std::optional<bool> closed) {
        for (std::size_t index = 0; index < changes.size(); ++index) {
            try {
                change_one(changes[index], {fmt::format("{}[{}]", list, index), closed});
            } catch (const InputError& error) {
                faults.attempt([&] { refuse(events, list, index, error.what()); });
            }
        }
    };
    change_all("closed_links", events.closed_links, true);
    change_all("reopened_links", events.reopened_links, false);
    change_all("changed_links", events.changed_links, std::nullopt);
    faults.raise();
}

/// The new shipments say which trucks will call at the new hubs.
void snap_new_hubs(Network& network, Problem& problem, const Events& events,
                   const std::function<std::string(std::size_t)>& place) {
    Problem with_new_work = problem;
    with_new_work.shipments.insert(with_new_work.shipments.end(), events.new_shipments.begin(),
                                   events.new_shipments.end());
    roads::snap(network, with_new_work, place, problem.warnings);
    problem.hubs = std::move(with_new_work.hubs);
}

void note_open_carriageways(const Network& network, const Events& events, Repair& repair) {
    for (const RoadChange& closure : events.closed_links) {
        if (const auto text = roads::open_carriageway_text(network, closure))
            repair.changes.push_back({"note", *text});
    }
}

}  // namespace

void change_roads(Remainder& rest, const Events& events) {
    Problem& problem = rest.problem;
    const std::size_t old_hubs = problem.hubs.size();
    problem.hubs.insert(problem.hubs.end(), events.new_hubs.begin(), events.new_hubs.end());
    const bool changes =
        events.closed_links.size() + events.reopened_links.size() + events.changed_links.size() > 0;
    if (problem.network && (changes || !events.new_hubs.empty())) {
        const auto network = std::make_shared<Network>(*problem.network);
        problem.network = network;
        const auto place = [&](std::size_t hub) {
            return fmt::format("{}: new_hubs[{}]", events.source, hub - old_hubs);
        };
        snap_new_hubs(*network, problem, events, place);
        change_each(
            events, [&](const RoadChange& change) { return change_links(*network, problem, change); },
            rest.repair);
        note_open_carriageways(*network, events, rest.repair);
    } else if (changes) {
        Legs legs(problem);
        change_each(
            events, [&](const RoadChange& change) { return legs.change(change); }, rest.repair);
    }
}

}  // namespace haulplan::rerouting
