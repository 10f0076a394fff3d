#include "exact/ban_finder.hpp"

#include "exact/stretch.hpp"

namespace haulplan::exact {
namespace {

constexpr std::size_t most_bans = 50;
/// The flows on a stretch's legs may fall short of 1 by this much in all.
constexpr double most_lack = 0.9;

class BanFinder {
public:
    BanFinder(const FlowModel& flow, const Flows& flows, int kind)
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

    void find(std::vector<Ban>& bans, Allowance& allowance) {
        for (int site = 0; site <= model_.terminal(); ++site) {
            path_.sites = {site};
            busy_ = {0};
            steps_ = 0;
            extend({layer_.earliest[site], 0, 0}, bans);
            allowance.spend(100.0 * steps_);
        }
    }

private:
    struct Reached {
        double time;
        double wear;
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

    // NOLINTNEXTLINE(misc-no-recursion): one level for each stop.
    void extend(const Reached& so_far, std::vector<Ban>& bans) {
        const int here = path_.sites.back();
        for (const auto& [next, value] : legs_[here]) {
            const double lack = so_far.lack + std::max(0.0, 1 - value);
            const bool ends = next == model_.terminal();
            if (lack > most_lack || ++steps_ > 1000 || (!ends && std::ranges::count(path_.sites, next) > 0))
                continue;
            const Leg leg = model_.leg(kind_, here, next);
            const Reached reached{done_at(so_far.time, leg, model_.windows(kind_, next)),
                                  so_far.wear + (layer_.wear.empty() ? 0 : layer_.wear(here, next)), lack};
            const bool fails = reached.time == unlimited || reached.time > layer_.latest[next] ||
                               reached.wear > 1 || ride_too_long(next, busy_.back() + leg.travel);
            path_.sites.push_back(next);
            busy_.push_back(busy_.back() + leg.travel + leg.dwell);
            if (fails) {
                bans.push_back(path_);
            } else if (!ends) {
                extend(reached, bans);
            }
            path_.sites.pop_back();
            busy_.pop_back();
        }
    }

    const Model& model_;
    const Kind& kind_;
    const Layer& layer_;
    Ban path_;
    /// For each site of the path: driving and service from leaving the first until leaving this one.
    std::vector<double> busy_;
    /// The flow from each site to others.
    std::vector<std::map<int, double>> legs_;
    int steps_ = 0;
};

}  // namespace

std::vector<Ban> find_bans(const FlowModel& flow, const Flows& flows, Allowance& allowance) {
    const Model& model = flow.model;
    const bool limits_rides = std::ranges::any_of(
        model.orders(), [](const Order& order) { return order.shipment->max_ride_time != unlimited; });
    std::vector<Ban> found;
    for (int kind = 0; kind < model.kind_count(); ++kind) {
        if (model.timed() || limits_rides || model.kinds()[kind].wear.any())
            BanFinder(flow, flows, kind).find(found, allowance);
    }
    std::ranges::stable_sort(found, {}, [](const Ban& ban) { return ban.sites.size(); });
    std::vector<Ban> bans;
    for (const Ban& ban : found) {
        const auto within = [&](const Ban& shorter) {
            return shorter.kind == ban.kind &&
                   std::search(ban.sites.begin(), ban.sites.end(), shorter.sites.begin(),
                               shorter.sites.end()) != ban.sites.end();
        };
        if (bans.size() < most_bans && std::ranges::none_of(bans, within)) bans.push_back(ban);
    }
    return bans;
}

}  // namespace haulplan::exact
