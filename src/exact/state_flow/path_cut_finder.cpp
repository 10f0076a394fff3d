#include "exact/state_flow/path_cut_finder.hpp"

#include "exact/core/stretch.hpp"

namespace haulplan::exact {
namespace {

constexpr std::size_t most_path_cuts = 50;
/// The flows on a stretch's legs may fall short of 1 by this much in all.
constexpr double most_lack = 0.9;

class PathCutFinder {
public:
    PathCutFinder(const FlowModel& flow, const Flows& flows, int kind)
        : model_(flow.model),
          kind_(model_.kinds()[kind]),
          layer_(flow.layers[kind]),
          path_{kind},
          legs_(model_.terminal() + 1) {
        for (const auto& [arc, value] : flows.arcs) {
            if (flow.graph[arc.from].kind == kind)
                legs_[flow.graph[arc.from].site][flow.graph[arc.to].site] += value;
        }
    }

    void find(std::vector<PathCut>& path_cuts, Allowance& allowance) {
        for (int site = 0; site <= model_.terminal(); ++site) {
            path_.sites = {site};
            busy_ = {0};
            steps_ = 0;
            extend({layer_.earliest[site], 0, 0}, path_cuts);
            allowance.spend(100.0 * steps_);
        }
    }

private:
    struct Reached {
        double time;
        double resource;
        double lack;
    };

    [[nodiscard]] bool ride_too_long(int site, double arrival) const {
        if (site == model_.terminal()) return false;
        const Order& order = model_.order_at(site);
        const int loading = order.paired() ? order.first : model_.terminal();
        const auto loaded = std::ranges::find(path_.sites, loading);
        return site == order.last && loaded != path_.sites.end() &&
               arrival - busy_[loaded - path_.sites.begin()] > model_.loosened(order.shipment->max_ride_time);
    }

    // Recursive: one level for each stop.
    void extend(const Reached& so_far, std::vector<PathCut>& path_cuts) {
        const int here = path_.sites.back();
        for (const auto& [next, value] : legs_[here]) {
            const double lack = so_far.lack + std::max(0.0, 1 - value);
            const bool ends = next == model_.terminal();
            if (lack > most_lack || ++steps_ > 1000 || (!ends && std::ranges::count(path_.sites, next) > 0))
                continue;
            const Leg leg = model_.leg(kind_, here, next);
            const Reached reached{
                done_at(so_far.time, leg, model_.windows(kind_, next)),
                so_far.resource + (layer_.resource.empty() ? 0 : layer_.resource(here, next)), lack};
            const bool fails = reached.time == unlimited || reached.time > layer_.latest[next] ||
                               reached.resource > 1 || ride_too_long(next, busy_.back() + leg.travel);
            path_.sites.push_back(next);
            busy_.push_back(busy_.back() + leg.travel + leg.dwell);
            if (fails) {
                path_cuts.push_back(path_);
            } else if (!ends) {
                extend(reached, path_cuts);
            }
            path_.sites.pop_back();
            busy_.pop_back();
        }
    }

    const Model& model_;
    const Kind& kind_;
    const Layer& layer_;
    PathCut path_;
    /// For each site of the path: driving and service from leaving the first until leaving this one.
    std::vector<double> busy_;
    /// The flow from each site to others.
    std::vector<std::map<int, double>> legs_;
    int steps_ = 0;
};

}  // namespace

std::vector<PathCut> find_path_cuts(const FlowModel& flow, const Flows& flows, Allowance& allowance) {
    const Model& model = flow.model;
    const bool limits_rides = std::ranges::any_of(
        model.orders(), [](const Order& order) { return order.shipment->max_ride_time != unlimited; });
    std::vector<PathCut> found;
    for (int kind = 0; kind < model.kind_count(); ++kind) {
        if (model.timed() || limits_rides || model.kinds()[kind].resource.any())
            PathCutFinder(flow, flows, kind).find(found, allowance);
    }
    std::ranges::stable_sort(found, {}, [](const PathCut& path_cut) { return path_cut.sites.size(); });
    std::vector<PathCut> path_cuts;
    for (const PathCut& path_cut : found) {
        const auto within = [&](const PathCut& shorter) {
            return shorter.kind == path_cut.kind &&
                   std::search(path_cut.sites.begin(), path_cut.sites.end(), shorter.sites.begin(),
                               shorter.sites.end()) != path_cut.sites.end();
        };
        if (path_cuts.size() < most_path_cuts && std::ranges::none_of(path_cuts, within))
            path_cuts.push_back(path_cut);
    }
    return path_cuts;
}

}  // namespace haulplan::exact
